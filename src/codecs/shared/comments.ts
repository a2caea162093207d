import { decodeText } from './text';

/** What is read of an image's comments. Real files stay far below these. */
export const MAX_COMMENTS = 4096;
export const MAX_COMMENT_BYTES = 2 ** 20;

/** Fewer, where each image of a file may get a copy of the same comments. */
const MAX_COPIED_COMMENTS = 1024;

/** Adds a comment of a format that names no encoding, unless it is empty. */
export function addComment(comments: string[], bytes: Buffer): void {
  const text = comments.length < MAX_COPIED_COMMENTS ? decodeText(bytes) : '';
  if (text) comments.push(text);
}

import { decodeText } from './text';

/** Each image of a file gets a copy of the comments, so a file may not hold any number. */
const MAX_COMMENTS = 1024;

/** Adds a comment of a format that names no encoding, unless it is empty. */
export function addComment(comments: string[], bytes: Buffer): void {
  const text = comments.length < MAX_COMMENTS ? decodeText(bytes) : '';
  if (text) comments.push(text);
}

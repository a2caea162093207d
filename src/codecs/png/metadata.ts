// Comments, resolution and time: the text chunks, pHYs and tIME.
import { inflateSync } from 'node:zlib';
import { parameterError } from '../../errors';
import type { ImageHeader, Metadata, StoredProfile } from '../codec';
import { exifToSave } from '../shared/exif';
import { DAMAGED_PROFILE } from '../shared/profile-parts';
import { toDotsPerMeter, toDpi } from '../shared/resolution';
import { decodeText } from '../shared/text';
import { writeChunks, type Chunk } from './chunks';

const KEYWORD = 'Comment\0';
const UNIT_IS_METER = 1;

export function isComment({ type, body }: Chunk): boolean {
  const keyword = body.toString('latin1', 0, KEYWORD.length);
  return ['tEXt', 'zTXt', 'iTXt'].includes(type) && keyword.toLowerCase() === KEYWORD.toLowerCase();
}

/** The text of a comment chunk, or undefined if it is damaged or longer than `maxBytes`. */
export function readComment({ type, body }: Chunk, maxBytes: number): string | undefined {
  const rest = body.subarray(KEYWORD.length);
  // iTXt has a compression flag and method, then a language and a translated keyword.
  const start =
    type === 'iTXt' ? rest.indexOf(0, rest.indexOf(0, 2) + 1) + 1 : Number(type === 'zTXt');
  const isCompressed = type === 'iTXt' ? rest[0] === 1 : type === 'zTXt';
  try {
    const stored = rest.subarray(start);
    const text = isCompressed ? inflateSync(stored, { maxOutputLength: maxBytes }) : stored;
    return text.length <= maxBytes ? decodeText(text) : undefined;
  } catch {
    return undefined;
  }
}

export function readResolution(body: Buffer): Pick<ImageHeader, 'dpi' | 'pixelAspect'> {
  if (body.length < 9) return {};
  const [x, y] = [body.readUInt32BE(0), body.readUInt32BE(4)];
  return body[8] === UNIT_IS_METER ? { dpi: { x: toDpi(x), y: toDpi(y) } } : { pixelAspect: y / x };
}

/** The largest profiles for RGB have a few megabytes. */
const MAX_PROFILE_BYTES = 2 ** 24;

/** The iCCP chunk: a name, a zero, the compression method and the profile. */
export function readProfile(body: Buffer): StoredProfile {
  try {
    return inflateSync(body.subarray(body.indexOf(0) + 2), { maxOutputLength: MAX_PROFILE_BYTES });
  } catch {
    return DAMAGED_PROFILE;
  }
}

function writeResolution({ x, y }: { x: number; y: number }): Buffer {
  const body = Buffer.alloc(9, UNIT_IS_METER);
  for (const [i, dpi] of [x, y].entries()) body.writeUInt32BE(toDotsPerMeter(dpi), 4 * i);
  return writeChunks('pHYs', body);
}

/** tEXt, which every program reads, where Latin-1 holds the text; else iTXt, which is UTF-8. */
function writeComment(comment: string): Buffer {
  const text = comment.replaceAll('\0', '');
  return decodeText(Buffer.from(text, 'latin1')) === text
    ? writeChunks('tEXt', Buffer.from(KEYWORD + text, 'latin1'))
    : writeChunks('iTXt', Buffer.from(`${KEYWORD}\0\0\0\0${text}`));
}

function writeTime(given: string): Buffer {
  const typed = given.trim();
  const time = typed === 'now' ? new Date() : new Date(/^\d+$/.test(typed) ? Number(typed) : typed);
  const year = time.getUTCFullYear();
  if (!(year >= 0 && year <= 9999))
    throw parameterError(
      'modificationTime',
      'a date such as 2026-01-31T12:00:00Z, milliseconds since 1970, or now',
      given,
    );
  const clock = [time.getUTCHours(), time.getUTCMinutes(), time.getUTCSeconds()];
  const date = [year >> 8, year & 255, time.getUTCMonth() + 1, time.getUTCDate()];
  return writeChunks('tIME', Buffer.from([...date, ...clock]));
}

export function writeMetadata(metadata: Metadata, time?: string): Buffer[] {
  const { dpi, comments = [] } = metadata;
  const exif = exifToSave(metadata);
  return [
    ...(exif ? [writeChunks('eXIf', exif)] : []),
    ...(dpi ? [writeResolution(dpi)] : []),
    ...(time ? [writeTime(time)] : []),
    ...comments.map(writeComment),
  ];
}

// WebP's RIFF container: chunks of a name, a length and a body, padded to an even length.
import type { Size } from '../../image/pixel-image';
import { damaged } from '../codec';

const RIFF_HEADER_BYTES = 12;
/** The container is read on the main thread, so its work is bounded. */
export const MAX_CHUNKS = 20000;
const LOSSY_START_CODE = 0x9d012a;
const LOSSLESS_SIGNATURE = 0x2f;
const LOSSLESS_HAS_ALPHA = 0x10;
const SIZE_MASK = 0x3fff;
const FLAG = { animation: 0x02, exif: 0x08, alpha: 0x10 };

export interface Chunk {
  name: string;
  body: Buffer;
}

export function readChunks(bytes: Buffer): Chunk[] {
  const chunks: Chunk[] = [];
  for (let at = 0; at + 8 <= bytes.length;) {
    if (chunks.length === MAX_CHUNKS)
      throw damaged('WebP', `it has more than ${MAX_CHUNKS} chunks`);
    const length = bytes.readUInt32LE(at + 4);
    chunks.push({
      name: bytes.toString('latin1', at, at + 4),
      body: bytes.subarray(at + 8, at + 8 + length),
    });
    at += 8 + length + (length % 2);
  }
  return chunks;
}

export function chunksOfFile(file: Buffer): Chunk[] {
  return readChunks(file.subarray(RIFF_HEADER_BYTES, 8 + file.readUInt32LE(4)));
}

export function isCutShort(file: Buffer): boolean {
  return file.length < 8 + file.readUInt32LE(4);
}

/** Of a picture: its alpha if that is separate, and then its lossy or lossless data. */
export function pictureChunks(chunks: readonly Chunk[]): Chunk[] {
  const picture = chunks.find(({ name }) => name === 'VP8 ' || name === 'VP8L');
  if (!picture) throw damaged('WebP', 'its picture is missing');
  const alpha = picture.name === 'VP8 ' && chunks.find(({ name }) => name === 'ALPH');
  return alpha ? [alpha, picture] : [picture];
}

export function hasAlpha({ name, body }: Chunk): boolean {
  return name === 'ALPH' || (name === 'VP8L' && (body[4] & LOSSLESS_HAS_ALPHA) !== 0);
}

/** From an extended header, a lossy picture or a lossless one. */
export function readSize(chunk: Chunk | undefined): Size {
  const { name, body } = chunk ?? { body: Buffer.alloc(0) };
  if (name === 'VP8X' && body.length >= 10)
    return { width: body.readUIntLE(4, 3) + 1, height: body.readUIntLE(7, 3) + 1 };
  if (name === 'VP8 ' && body.length >= 10 && body.readUIntBE(3, 3) === LOSSY_START_CODE)
    return { width: body.readUInt16LE(6) & SIZE_MASK, height: body.readUInt16LE(8) & SIZE_MASK };
  if (name === 'VP8L' && body.length >= 5 && body[0] === LOSSLESS_SIGNATURE) {
    const bits = body.readUInt32LE(1);
    return { width: (bits & SIZE_MASK) + 1, height: ((bits >> 14) & SIZE_MASK) + 1 };
  }
  throw damaged('WebP', 'it does not start with a whole picture header');
}

export function writeChunk({ name, body }: Chunk): Buffer {
  const chunk = Buffer.alloc(8 + body.length + (body.length % 2));
  chunk.write(name, 'latin1');
  chunk.writeUInt32LE(body.length, 4);
  body.copy(chunk, 8);
  return chunk;
}

/** A file of these chunks, after the extended header that announces them. */
export function writeExtended(
  { width, height }: Size,
  chunks: readonly Chunk[],
  isTransparent = chunks.some(hasAlpha),
): Buffer {
  const flagIf = (wanted: string, flag: number): number =>
    chunks.some(({ name }) => name === wanted) ? flag : 0;
  const header = Buffer.alloc(10);
  header[0] =
    flagIf('ANIM', FLAG.animation) | flagIf('EXIF', FLAG.exif) | (isTransparent ? FLAG.alpha : 0);
  header.writeUIntLE(width - 1, 4, 3);
  header.writeUIntLE(height - 1, 7, 3);
  const written = [{ name: 'VP8X', body: header }, ...chunks].map(writeChunk);
  return writeChunk({ name: 'RIFF', body: Buffer.concat([Buffer.from('WEBP'), ...written]) });
}

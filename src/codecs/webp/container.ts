// WebP's RIFF container: chunks of a name, a length and a body, padded to an even length.
import type { Size } from '../../image/pixel-image';
import { damaged, type ImageHeader } from '../codec';
import { readExif, type ExifFacts } from '../shared/exif';

const RIFF_HEADER_BYTES = 12;
/** The container is read on the main thread, so its work is bounded. */
const MAX_CHUNKS = 20000;
const FLAG = { exif: 0x08, alpha: 0x10 };
const LOSSY_START_CODE = 0x9d012a;
const LOSSLESS_SIGNATURE = 0x2f;
const LOSSLESS_HAS_ALPHA = 0x10;
const SIZE_MASK = 0x3fff;

interface Chunk {
  name: string;
  body: Buffer;
}

export interface WebpHeader extends ImageHeader {
  count: number;
}

function readChunks(bytes: Buffer): Chunk[] {
  const end = Math.min(bytes.length, 8 + bytes.readUInt32LE(4));
  const chunks: Chunk[] = [];
  for (let at = RIFF_HEADER_BYTES; at + 8 <= end;) {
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

/** The first chunk is an extended header, a lossy picture or a lossless one. */
function readSize([first]: (Chunk | undefined)[]): Size {
  const { name, body } = first ?? { body: Buffer.alloc(0) };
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

export function readHeader(bytes: Buffer): WebpHeader {
  const chunks = readChunks(bytes);
  const exif = chunks.find(({ name }) => name === 'EXIF');
  const facts: ExifFacts = exif ? readExif(exif.body) : {};
  const frames = chunks.filter(({ name }) => name === 'ANMF').length;
  return { type: 'rgb24', ...readSize(chunks), ...facts, count: Math.max(1, frames) };
}

function writeChunk({ name, body }: Chunk): Buffer {
  const chunk = Buffer.alloc(8 + body.length + (body.length % 2));
  chunk.write(name, 'latin1');
  chunk.writeUInt32LE(body.length, 4);
  body.copy(chunk, 8);
  return chunk;
}

/** The extended header's flags for a file that starts with this chunk. */
function flagsOf({ name, body }: Chunk): number {
  if (name === 'VP8X') return body[0];
  return name === 'VP8L' && body[4] & LOSSLESS_HAS_ALPHA ? FLAG.alpha : 0;
}

/** The same still picture with an Exif chunk, which takes the extended header. */
export function addExif(file: Buffer, exif: Buffer): Buffer {
  const chunks = readChunks(file);
  const { width, height } = readSize(chunks);
  const extended = Buffer.alloc(10);
  extended[0] = FLAG.exif | flagsOf(chunks[0]);
  extended.writeUIntLE(width - 1, 4, 3);
  extended.writeUIntLE(height - 1, 7, 3);
  const written = [
    { name: 'VP8X', body: extended },
    ...chunks.filter((chunk) => chunk.name !== 'VP8X'),
    { name: 'EXIF', body: exif },
  ].map(writeChunk);
  return writeChunk({ name: 'RIFF', body: Buffer.concat([Buffer.from('WEBP'), ...written]) });
}

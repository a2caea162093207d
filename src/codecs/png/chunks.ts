// A PNG file is a signature and chunks: length, type, body, and a CRC of type and body.
import zlib from 'node:zlib';
import { pngjs } from './pngjs';

export const SIGNATURE = '\x89PNG\r\n\x1a\n';
const FRAMING_BYTES = 12;

export interface Chunk {
  type: string;
  /** As much of it as the file holds. */
  body: Buffer;
  /** The file ends inside this chunk. */
  isCut: boolean;
  hasRightCrc(): boolean;
}

function crc32(bytes: Buffer): number {
  // zlib has it from Node.js 20.15.
  return (zlib.crc32 ?? pngjs('crc').crc32)(bytes) >>> 0;
}

/** Stops at IEND, at the end of the file, or at bytes that are no chunk. */
export function* walkChunks(bytes: Buffer): Generator<Chunk> {
  for (let at = SIGNATURE.length; at + 8 <= bytes.length;) {
    const start = at;
    const type = bytes.toString('latin1', start + 4, start + 8);
    if (type === 'IEND' || !/^[a-z]{4}$/i.test(type)) return;
    at += FRAMING_BYTES + bytes.readUInt32BE(start);
    const [crcAt, isCut] = [at - 4, at > bytes.length];
    yield {
      type,
      body: bytes.subarray(start + 8, crcAt),
      isCut,
      hasRightCrc: () =>
        !isCut && crc32(bytes.subarray(start + 4, crcAt)) === bytes.readUInt32BE(crcAt),
    };
  }
}

/** `body` as one chunk, or as several of at most `maxBody` bytes. */
export function writeChunks(type: string, body: Buffer, maxBody = body.length || 1): Buffer {
  const count = Math.max(1, Math.ceil(body.length / maxBody));
  const chunks = Buffer.alloc(body.length + count * FRAMING_BYTES);
  for (let from = 0, at = 0; at < chunks.length; from += maxBody) {
    const length = body.subarray(from, from + maxBody).copy(chunks, at + 8);
    chunks.writeUInt32BE(length, at);
    chunks.write(type, at + 4, 'latin1');
    at = chunks.writeUInt32BE(crc32(chunks.subarray(at + 4, at + 8 + length)), at + 8 + length);
  }
  return chunks;
}

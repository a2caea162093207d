// An IFF file is one FORM chunk, which holds a type and more chunks. A chunk is a four-letter name, a
// length, and that many bytes, padded to an even number.

const FORM_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;

export const Masking = { none: 0, plane: 1, transparentColor: 2 } as const;
export const Compression = { none: 0, byteRun: 1 } as const;

/** The type of the FORM, or '' if there is none. */
export function formType(bytes: Buffer): string {
  return bytes.toString('latin1', 0, 4) === 'FORM' ? bytes.toString('latin1', 8, 12) : '';
}

/** The last one may be cut short. */
export function* readChunks(bytes: Buffer): Generator<[name: string, data: Buffer]> {
  const formEnd = CHUNK_HEADER_BYTES + bytes.readUInt32BE(4);
  let hasBody = false;
  // Some writers get the FORM's length wrong, so it counts only once the pixels are found.
  for (let at = FORM_HEADER_BYTES; at + CHUNK_HEADER_BYTES <= bytes.length;) {
    if (hasBody && at >= formEnd) return;
    const [name, length] = [bytes.toString('latin1', at, at + 4), bytes.readUInt32BE(at + 4)];
    at += CHUNK_HEADER_BYTES;
    yield [name, bytes.subarray(at, at + length)];
    hasBody ||= name === 'BODY';
    at += length + (length % 2);
  }
}

/** The parts of a chunk that holds these parts. */
export function chunk(name: string, parts: Buffer[]): Buffer[] {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const header = Buffer.alloc(CHUNK_HEADER_BYTES);
  header.write(name, 'latin1');
  header.writeUInt32BE(length, 4);
  return [header, ...parts, Buffer.alloc(length % 2)];
}

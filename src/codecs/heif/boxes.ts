// HEIC and AVIF files are made of the boxes of ISO 14496-12: a length, a type and a body.

/** AVIF is read on the main thread, so the work is bounded. A 200 MP photo has 800 tiles. */
export const MAX_ENTRIES = 20000;

/** What is wrong with the file, for the caller that knows the format's name. */
export class BoxProblem extends Error {}

export interface Box {
  type: string;
  body: Buffer;
}

/** Reads big-endian numbers in turn. Past the end, it throws. */
export class BoxReader {
  constructor(
    readonly bytes: Buffer,
    public at = 0,
  ) {}

  /** Of 0, 1, 2, 3, 4 or 8 bytes. */
  unsigned(size: number): number {
    if (this.at + size > this.bytes.length)
      throw new BoxProblem('a box of its header is cut short');
    let value = 0;
    for (let i = 0; i < size; i++) value = 256 * value + this.bytes[this.at++];
    return value;
  }

  /** The number of entries that follow. */
  count(size: number): number {
    const count = this.unsigned(size);
    if (count > MAX_ENTRIES) throw new BoxProblem(`its header lists ${count} parts`);
    return count;
  }

  rest(): Buffer {
    return this.bytes.subarray(this.at);
  }
}

/** A "full box" starts with its version and flags. */
export function openFullBox(body: Buffer): { reader: BoxReader; version: number; flags: number } {
  const reader = new BoxReader(body);
  return { reader, version: reader.unsigned(1), flags: reader.unsigned(3) };
}

export function readBoxes(bytes: Buffer): Box[] {
  const boxes: Box[] = [];
  for (let start = 0; start + 8 <= bytes.length && boxes.length < MAX_ENTRIES;) {
    const reader = new BoxReader(bytes, start + 8);
    // 1 says that a longer length follows, and 0 that the box runs to the end.
    const stated = bytes.readUInt32BE(start);
    const end = start + (stated === 1 ? reader.unsigned(8) : stated || bytes.length - start);
    if (end < reader.at) break;
    const type = bytes.toString('latin1', start + 4, start + 8);
    boxes.push({ type, body: bytes.subarray(reader.at, end) });
    start = end;
  }
  return boxes;
}

export function bodyOf(boxes: readonly Box[], wanted: string): Buffer | undefined {
  return boxes.find(({ type }) => type === wanted)?.body;
}

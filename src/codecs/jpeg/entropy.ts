// Huffman coding of a scan (ITU-T T.81, F.1.2). Progressive scans that only select coefficients are coded alike.
import { gridOf, type Frame, type HuffmanTable, type Scan } from './frame';
import { END_OF_BLOCK, forEachCode, SIXTEEN_ZEROS } from './tables';
import type { Coefficients } from './transform';

/** 64 codes of 16 bits with values of 11, and every byte stuffed. */
const MAX_BLOCK_BYTES = 432;

/** For each symbol: its code times 32, plus the code's length. */
function codesOf(table: HuffmanTable): Int32Array {
  const codes = new Int32Array(256);
  forEachCode(table, (symbol, code, length) => (codes[symbol] = 32 * code + length));
  return codes;
}

class BitWriter {
  private bytes = Buffer.alloc(65536);
  private length = 0;
  private held = 0;
  private heldBits = 0;

  makeRoomForBlock(): void {
    if (this.length + MAX_BLOCK_BYTES > this.bytes.length)
      this.bytes = Buffer.concat([this.bytes], 2 * this.bytes.length);
  }

  /** The code for a run of zeros and the size of `value`, then the value's bits. */
  writeValue(codes: Int32Array, run: number, value: number): void {
    const size = 32 - Math.clz32(Math.abs(value));
    this.writeSymbol(codes, 16 * run + size);
    this.write((value < 0 ? value - 1 : value) & ((1 << size) - 1), size);
  }

  writeSymbol(codes: Int32Array, symbol: number): void {
    this.write(codes[symbol] >> 5, codes[symbol] & 31);
  }

  /** Pads the last byte with ones. */
  runToEnd(): Buffer {
    this.makeRoomForBlock();
    this.write(127, 7);
    return this.bytes.subarray(0, this.length);
  }

  private write(bits: number, count: number): void {
    this.held = (this.held << count) | bits;
    for (this.heldBits += count; this.heldBits >= 8; this.heldBits -= 8) {
      const byte = (this.held >> (this.heldBits - 8)) & 255;
      this.bytes[this.length] = byte;
      // The zero that must follow 0xFF is there already.
      this.length += byte === 0xff ? 2 : 1;
    }
  }
}

function writeAc(
  writer: BitWriter,
  codes: Int32Array,
  values: Int16Array,
  first: number,
  last: number,
): void {
  let run = 0;
  for (let at = first; at <= last; at++) {
    if (values[at] === 0) {
      run++;
      continue;
    }
    for (; run > 15; run -= 16) writer.writeSymbol(codes, SIXTEEN_ZEROS);
    writer.writeValue(codes, run, values[at]);
    run = 0;
  }
  if (run > 0) writer.writeSymbol(codes, END_OF_BLOCK);
}

export function encodeScan(frame: Frame, scan: Omit<Scan, 'data'>, planes: Coefficients[]): Buffer {
  const { first, last, components } = scan;
  const grid = gridOf(frame, scan);
  const members = components.map(({ index, dc, ac }) => {
    const { across, down } =
      components.length > 1 ? frame.components[index] : { across: 1, down: 1 };
    const { values, columns } = planes[index];
    return { values, columns, across, down, dc: codesOf(dc), ac: codesOf(ac), previous: 0 };
  });
  const writer = new BitWriter();
  const writeBlock = (member: (typeof members)[number], row: number, column: number): void => {
    const { values } = member;
    const at = 64 * (row * member.columns + column);
    writer.makeRoomForBlock();
    if (first === 0) writer.writeValue(member.dc, 0, values[at] - member.previous);
    member.previous = values[at];
    writeAc(writer, member.ac, values, at + Math.max(first, 1), at + last);
  };
  for (let row = 0; row < grid.rows; row++) {
    for (let column = 0; column < grid.columns; column++) {
      for (const member of members) {
        const { across, down } = member;
        for (let y = 0; y < down; y++)
          for (let x = 0; x < across; x++) writeBlock(member, row * down + y, column * across + x);
      }
    }
  }
  return writer.runToEnd();
}

// Huffman coding of a scan: the plain form of the kernels' `jpeg-write-scan.ts`.
import { codesOf, longestEnd, MAX_BLOCK_BYTES, SYMBOLS, type WrittenScan } from '../codes';
import { gridOf, membersOf, perTable, type Frame, type ScanHeader } from '../frame';
import { BLOCK_ORDER, SIXTEEN_ZEROS } from '../tables';
import type { Coefficients } from './transform';

class BitWriter {
  private bytes = Buffer.alloc(65536);
  private length = 0;
  private held = 0;
  private heldBits = 0;
  /** Blocks that ended in zeros, and have no code for that yet. */
  endedBlocks = 0;

  makeRoomForBlock(): void {
    if (this.length + 2 * MAX_BLOCK_BYTES > this.bytes.length)
      this.bytes = Buffer.concat([this.bytes], 2 * this.bytes.length);
  }

  /** The code for a run of zeros and the size of `value`, then the value's bits. */
  writeValue(codes: Uint32Array, run: number, value: number): void {
    const size = 32 - Math.clz32(Math.abs(value));
    this.writeSymbol(codes, 16 * run + size, value < 0 ? value - 1 : value, size);
  }

  writeEndedBlocks(codes: Uint32Array): void {
    const size = 31 - Math.clz32(this.endedBlocks);
    if (this.endedBlocks > 0) this.writeSymbol(codes, 16 * size, this.endedBlocks, size);
    this.endedBlocks = 0;
  }

  /** A symbol's code, and `size` more bits. */
  writeSymbol(codes: Uint32Array, symbol: number, bits: number, size: number): void {
    codes[SYMBOLS + symbol]++;
    this.write(codes[symbol] >> 8, codes[symbol] & 255);
    this.write(bits & ((1 << size) - 1), size);
  }

  /** Pads the last byte with ones. */
  finish(): Buffer {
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

/** Gives whether the block ends in zeros. */
function writeAc(
  writer: BitWriter,
  codes: Uint32Array,
  values: Int16Array,
  block: number,
  { first, last }: ScanHeader,
): boolean {
  let run = 0;
  for (let k = Math.max(first, 1); k <= last; k++) {
    const value = values[block + BLOCK_ORDER[k]];
    if (value === 0) {
      run++;
      continue;
    }
    writer.writeEndedBlocks(codes);
    for (; run > 15; run -= 16) writer.writeSymbol(codes, SIXTEEN_ZEROS, 0, 0);
    writer.writeValue(codes, run, value);
    run = 0;
  }
  return run > 0;
}

export function writeScanPlainly(
  frame: Frame,
  scan: ScanHeader,
  planes: Coefficients[],
): WrittenScan {
  const { columns, rows } = gridOf(frame, scan);
  const tables = perTable(scan, codesOf);
  const members = membersOf(frame, scan).map((member) => ({
    member,
    plane: planes[member.index],
    dc: tables.of(member.dc),
    ac: tables.of(member.ac),
  }));
  const [writer, mostEnded] = [new BitWriter(), longestEnd(frame)];
  const predictors = new Int32Array(planes.length);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      for (const { member, plane, dc, ac } of members) {
        const { index, x, y, across, down } = member;
        const block = 64 * ((row * down + y) * plane.columns + column * across + x);
        const isPadding = column >= member.columns || row >= member.rows;
        writer.makeRoomForBlock();
        if (scan.first === 0) {
          const value = isPadding ? predictors[index] : plane.values[block];
          writer.writeValue(dc, 0, value - predictors[index]);
          predictors[index] = value;
        }
        if (scan.last === 0) continue;
        const endsInZeros = isPadding || writeAc(writer, ac, plane.values, block, scan);
        if (endsInZeros && ++writer.endedBlocks === mostEnded) writer.writeEndedBlocks(ac);
      }
    }
  }
  writer.makeRoomForBlock();
  writer.writeEndedBlocks(members[0].ac);
  return { data: writer.finish(), counts: tables.map((codes) => codes.subarray(SYMBOLS)) };
}

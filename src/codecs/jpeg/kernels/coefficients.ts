// A frame's blocks in the kernels' memory, laid out as `assembly/jpeg/blocks.ts` describes.
import type { Simd } from '../../../kernels/simd';
import { checkJobBytes } from '../../../limits';
import { membersOf, paddedBlocks, type Frame, type HuffmanTable, type ScanHeader } from '../frame';
import { BLOCK_ORDER } from '../tables';

export const BLOCK_BYTES = 128;
/** A DC and an AC table for each of four components. */
export const MAX_TABLES = 8;
const MEMBER_FIELDS = 8;
const BYTE_ORDER = BLOCK_ORDER.map((place) => 2 * place);

/** All blocks of a frame; or, unless `isWhole`, one row of MCUs that stands for each in turn. */
export class Coefficients {
  readonly start: number;
  readonly bytes: number;
  /** What the kernels take as `order` and as `memberList`. */
  readonly order: number;
  readonly members: number;
  readonly blocksPerMcu: number;
  private readonly predictors: number;
  private readonly planes: { offset: number; rowBytes: number; rows: number }[];

  constructor(
    private readonly simd: Simd,
    private readonly frame: Frame,
    private readonly isWhole: boolean,
  ) {
    let bytes = 0;
    this.planes = frame.components.map(({ down }, index) => {
      const { columns, rows } = paddedBlocks(frame, index);
      const plane = { offset: bytes, rowBytes: columns * BLOCK_BYTES, rows: isWhole ? rows : down };
      bytes += plane.rows * plane.rowBytes;
      return plane;
    });
    checkJobBytes(bytes, 'a JPEG picture with several scans');
    this.bytes = bytes;
    this.start = simd.reserve(bytes);
    this.order = simd.put(BYTE_ORDER);
    this.blocksPerMcu = frame.components.reduce((sum, { across, down }) => sum + across * down, 0);
    this.members = simd.reserve(4 * MEMBER_FIELDS * this.blocksPerMcu);
    this.predictors = simd.reserve(4 * frame.components.length);
  }

  /** The address of a block of a component. */
  at(index: number, column: number, row: number): number {
    const { offset, rowBytes, rows } = this.planes[index];
    return this.start + offset + (row % rows) * rowBytes + column * BLOCK_BYTES;
  }

  clear(): void {
    this.simd.bytes(this.start, this.bytes).fill(0);
  }

  /** Writes the list of a scan's members, and gives their count. */
  listMembers(scan: ScanHeader, addressOf: (table: HuffmanTable) => number): number {
    const members = membersOf(this.frame, scan);
    const list = new Int32Array(this.simd.memory, this.members, MEMBER_FIELDS * members.length);
    members.forEach(({ index, x, y, across, down, dc, ac, columns, rows }, i) => {
      const fields = [
        this.at(index, x, y),
        across * BLOCK_BYTES,
        this.isWhole ? down * this.planes[index].rowBytes : 0,
        addressOf(dc),
        addressOf(ac),
        this.predictors + 4 * index,
        columns,
        rows,
      ];
      list.set(fields, MEMBER_FIELDS * i);
    });
    return members.length;
  }
}

// With SIMD, each pass of a resampling pulls a few rows at a time from the stage before it, so
// nothing leaves the cache between the copy in and the copy out.
import type { Simd } from '../../../../kernels/simd';
import type { Weights } from './weights';

/** The side of the tiles that `transposeBytes` moves. */
export const BAND_ROWS = 16;
const WINDOW_BYTES = 384 * 1024;
/** A band of longer rows would dwarf an image that has only a few of them. */
export const MAX_WIDTH = 2 ** 18;

export interface Stage {
  rowBytes: number;
  /** Writes rows with no gaps between them. It may spoil the rest of the last band of rows. */
  produce(first: number, count: number, address: number): void;
}

export type Blend = (
  source: number,
  firstLine: number,
  target: number,
  first: number,
  count: number,
) => void;

export function verticalStage(
  simd: Simd,
  input: Stage,
  { starts, taps }: Weights,
  blend: Blend,
): Stage {
  const { rowBytes } = input;
  const lastRow = starts[starts.length - 1] + taps;
  const wanted = Math.max(2 * taps, WINDOW_BYTES / rowBytes);
  const capacity = Math.min(Math.ceil(wanted / BAND_ROWS) * BAND_ROWS, lastRow);
  const window = simd.reserve((capacity + BAND_ROWS) * rowBytes);
  // The window holds the input rows from `top` up to `bottom`.
  let [top, bottom] = [0, 0];

  function slideTo(row: number): void {
    const kept = row >= top ? Math.max(bottom - row, 0) : 0;
    const from = window + (row - top) * rowBytes;
    if (kept > 0) Buffer.from(simd.memory).copyWithin(window, from, from + kept * rowBytes);
    [top, bottom] = [row, Math.min(row + capacity, lastRow)];
    input.produce(top + kept, bottom - top - kept, window + kept * rowBytes);
  }

  return {
    rowBytes,
    produce(first, count, address) {
      for (let y = first, end = first; y < first + count; y = end) {
        if (starts[y] + taps > bottom) slideTo(starts[y]);
        while (end < first + count && starts[end] + taps <= bottom) end++;
        blend(window, top, address + (y - first) * rowBytes, y, end - y);
      }
    },
  };
}

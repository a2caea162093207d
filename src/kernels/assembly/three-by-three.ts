// The minimum, median and maximum of 3×3 windows, from a padded tile. Lengths are in bytes: `length` is
// a row of results, `step` a pixel and `size` a sample.
//
// The kernels walk down a column one vector wide, so that what they know of each row of three serves
// three windows from registers. Columns go from right to left, since the rightmost spills into the
// start of the next row.
import { greatest3, least3, middle3 } from './shared/order';

/** A walk is this short so that its rows are still in the first-level cache for the next column. */
const ROWS_PER_WALK = 8;

const enum Wanted {
  Minimum,
  Median,
  Maximum,
}

function leastOfRow<T>(row: usize, step: i32): v128 {
  return inline.always(least3<T>(v128.load(row), v128.load(row + step), v128.load(row + 2 * step)));
}

function middleOfRow<T>(row: usize, step: i32): v128 {
  return inline.always(
    middle3<T>(v128.load(row), v128.load(row + step), v128.load(row + 2 * step)),
  );
}

function greatestOfRow<T>(row: usize, step: i32): v128 {
  return inline.always(
    greatest3<T>(v128.load(row), v128.load(row + step), v128.load(row + 2 * step)),
  );
}

/** `wanted` is a constant, so the compiler drops what only the others need. */
function walkDown<T>(
  wanted: Wanted,
  row: usize,
  results: usize,
  rows: i32,
  length: i32,
  step: i32,
): void {
  const stride = length + 2 * step;
  let low0 = inline.always(leastOfRow<T>(row, step));
  let middle0 = inline.always(middleOfRow<T>(row, step));
  let high0 = inline.always(greatestOfRow<T>(row, step));
  row += stride;
  let low1 = inline.always(leastOfRow<T>(row, step));
  let middle1 = inline.always(middleOfRow<T>(row, step));
  let high1 = inline.always(greatestOfRow<T>(row, step));
  do {
    row += stride;
    const low2 = inline.always(leastOfRow<T>(row, step));
    const middle2 = inline.always(middleOfRow<T>(row, step));
    const high2 = inline.always(greatestOfRow<T>(row, step));
    if (wanted === Wanted.Minimum) {
      v128.store(results, inline.always(least3<T>(low0, low1, low2)));
    } else if (wanted === Wanted.Maximum) {
      v128.store(results, inline.always(greatest3<T>(high0, high1, high2)));
    } else {
      const low = inline.always(greatest3<T>(low0, low1, low2));
      const middle = inline.always(middle3<T>(middle0, middle1, middle2));
      const high = inline.always(least3<T>(high0, high1, high2));
      v128.store(results, inline.always(middle3<T>(low, middle, high)));
    }
    low0 = low1;
    low1 = low2;
    middle0 = middle1;
    middle1 = middle2;
    high0 = high1;
    high1 = high2;
    results += length;
  } while (--rows > 0);
}

function pick(
  wanted: Wanted,
  tile: usize,
  results: usize,
  rows: i32,
  length: i32,
  step: i32,
  size: i32,
): void {
  for (; rows > 0; rows -= ROWS_PER_WALK) {
    const count = min(rows, ROWS_PER_WALK);
    for (let i = (length - 1) & ~15; i >= 0; i -= 16) {
      if (size === 1)
        inline.always(walkDown<u8>(wanted, tile + i, results + i, count, length, step));
      else inline.always(walkDown<u16>(wanted, tile + i, results + i, count, length, step));
    }
    tile += ROWS_PER_WALK * (length + 2 * step);
    results += ROWS_PER_WALK * length;
  }
}

export function minimum3x3(
  tile: usize,
  results: usize,
  rows: i32,
  length: i32,
  step: i32,
  size: i32,
): void {
  inline.always(pick(Wanted.Minimum, tile, results, rows, length, step, size));
}

export function median3x3(
  tile: usize,
  results: usize,
  rows: i32,
  length: i32,
  step: i32,
  size: i32,
): void {
  inline.always(pick(Wanted.Median, tile, results, rows, length, step, size));
}

export function maximum3x3(
  tile: usize,
  results: usize,
  rows: i32,
  length: i32,
  step: i32,
  size: i32,
): void {
  inline.always(pick(Wanted.Maximum, tile, results, rows, length, step, size));
}

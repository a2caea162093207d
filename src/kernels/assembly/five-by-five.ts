// One row of 5×5 medians, from a padded tile. Lengths are in bytes: `step` is a pixel and `stride` a
// padded row. Each column is sorted once into the rows of `sorted`, for all the windows that hold it.
// Sorting those rows too would leave the median on the diagonals around the centre, so only these
// are worked out.
import { middle3, ranked5 } from './shared/order';

function sortColumns<T>(window: usize, stride: i32, sorted: usize, sortedStride: i32): void {
  for (const end = window + stride; window < end; window += 16, sorted += 16) {
    const a = v128.load(window);
    const b = v128.load(window + stride);
    const c = v128.load(window + 2 * stride);
    const d = v128.load(window + 3 * stride);
    const e = v128.load(window + 4 * stride);
    v128.store(sorted, inline.always(ranked5<T>(0, a, b, c, d, e)));
    v128.store(sorted + sortedStride, inline.always(ranked5<T>(1, a, b, c, d, e)));
    v128.store(sorted + 2 * sortedStride, inline.always(ranked5<T>(2, a, b, c, d, e)));
    v128.store(sorted + 3 * sortedStride, inline.always(ranked5<T>(3, a, b, c, d, e)));
    v128.store(sorted + 4 * sortedStride, inline.always(ranked5<T>(4, a, b, c, d, e)));
  }
}

function pickMedians<T>(
  sorted: usize,
  results: usize,
  length: i32,
  step: i32,
  sortedStride: i32,
): void {
  for (const end = results + length; results < end; sorted += 16, results += 16) {
    // Row r gives its rank 3 − r to `low`, 4 − r to the diagonal, and 5 − r to `high`.
    let row = sorted;
    let a = v128.load(row);
    let b = v128.load(row + step);
    let c = v128.load(row + 2 * step);
    let d = v128.load(row + 3 * step);
    let e = v128.load(row + 4 * step);
    let low = inline.always(ranked5<T>(3, a, b, c, d, e));
    const diagonal0 = inline.always(ranked5<T>(4, a, b, c, d, e));

    row += sortedStride;
    a = v128.load(row);
    b = v128.load(row + step);
    c = v128.load(row + 2 * step);
    d = v128.load(row + 3 * step);
    e = v128.load(row + 4 * step);
    low = v128.max<T>(low, inline.always(ranked5<T>(2, a, b, c, d, e)));
    const diagonal1 = inline.always(ranked5<T>(3, a, b, c, d, e));
    let high = inline.always(ranked5<T>(4, a, b, c, d, e));

    row += sortedStride;
    a = v128.load(row);
    b = v128.load(row + step);
    c = v128.load(row + 2 * step);
    d = v128.load(row + 3 * step);
    e = v128.load(row + 4 * step);
    low = v128.max<T>(low, inline.always(ranked5<T>(1, a, b, c, d, e)));
    const diagonal2 = inline.always(ranked5<T>(2, a, b, c, d, e));
    high = v128.min<T>(high, inline.always(ranked5<T>(3, a, b, c, d, e)));

    row += sortedStride;
    a = v128.load(row);
    b = v128.load(row + step);
    c = v128.load(row + 2 * step);
    d = v128.load(row + 3 * step);
    e = v128.load(row + 4 * step);
    low = v128.max<T>(low, inline.always(ranked5<T>(0, a, b, c, d, e)));
    const diagonal3 = inline.always(ranked5<T>(1, a, b, c, d, e));
    high = v128.min<T>(high, inline.always(ranked5<T>(2, a, b, c, d, e)));

    row += sortedStride;
    a = v128.load(row);
    b = v128.load(row + step);
    c = v128.load(row + 2 * step);
    d = v128.load(row + 3 * step);
    e = v128.load(row + 4 * step);
    const diagonal4 = inline.always(ranked5<T>(0, a, b, c, d, e));
    high = v128.min<T>(high, inline.always(ranked5<T>(1, a, b, c, d, e)));

    const middle = inline.always(
      ranked5<T>(2, diagonal0, diagonal1, diagonal2, diagonal3, diagonal4),
    );
    v128.store(results, inline.always(middle3<T>(low, middle, high)));
  }
}

/** A sample has `size` bytes. */
export function median5x5(
  window: usize,
  results: usize,
  length: i32,
  step: i32,
  stride: i32,
  sorted: usize,
  sortedStride: i32,
  size: i32,
): void {
  if (size === 1) {
    sortColumns<u8>(window, stride, sorted, sortedStride);
    pickMedians<u8>(sorted, results, length, step, sortedStride);
  } else {
    sortColumns<u16>(window, stride, sorted, sortedStride);
    pickMedians<u16>(sorted, results, length, step, sortedStride);
  }
}

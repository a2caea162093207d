// The mean of a sliding window. `columns` holds an i32 for each sample of a row: the sum of its
// column within the window. All sums stay below 2^30. A sample has `size` bytes.
import { loadFourSamples, nearestWhole, storeFourSamples } from './shared/four-samples';

/** Adds a row of samples, `times` over. */
export function meanAddRow(columns: usize, row: usize, length: i32, size: i32, times: i32): void {
  const factor = i32x4.splat(times);
  for (const end = columns + 4 * length; columns < end; columns += 16, row += 4 * size) {
    const samples = inline.always(loadFourSamples(row, size));
    v128.store(columns, i32x4.add(v128.load(columns), i32x4.mul(samples, factor)));
  }
}

function addTo(sums: usize, change: v128): void {
  v128.store(sums, i32x4.add(v128.load(sums), change));
}

/** Moves the columns' sums one row down. */
export function meanDown(columns: usize, gained: usize, lost: usize, length: i32, size: i32): void {
  if (size === 1) {
    for (let i = 0; i < length; i += 8, columns += 32) {
      const change = i16x8.sub(v128.load8x8_u(gained + i), v128.load8x8_u(lost + i));
      inline.always(addTo(columns, i32x4.extend_low_i16x8_s(change)));
      inline.always(addTo(columns + 16, i32x4.extend_high_i16x8_s(change)));
    }
  } else {
    for (let i = 0; i < 2 * length; i += 8, columns += 16) {
      const change = i32x4.sub(v128.load16x4_u(gained + i), v128.load16x4_u(lost + i));
      inline.always(addTo(columns, change));
    }
  }
}

/**
 * Slides along a row, with a pixel's channels in the lanes; the next store overwrites the spare
 * ones. `first`, `entering` and `leaving` list addresses of columns, and `repeats` counts the first.
 */
export function meanAcross(
  sums: usize,
  width: i32,
  channels: i32,
  first: usize,
  repeats: usize,
  firstCount: i32,
  entering: usize,
  leaving: usize,
): void {
  let sum = i32x4.splat(0);
  for (let k = 0; k < 4 * firstCount; k += 4) {
    const column = v128.load(load<u32>(first + k));
    sum = i32x4.add(sum, i32x4.mul(column, v128.load32_splat(repeats + k)));
  }
  for (let x = 0; x < 4 * width; x += 4, sums += 4 * channels) {
    v128.store(sums, sum);
    const gained = v128.load(load<u32>(entering + x));
    sum = i32x4.add(sum, i32x4.sub(gained, v128.load(load<u32>(leaving + x))));
  }
}

/**
 * A quotient by an odd count lies at least 1 / (2 count) from a tie. While sums stay below this,
 * single precision errs by less than that.
 */
const EXACT_SUMS = 1 << 22;

function quotients(sums: usize, scale: v128): v128 {
  return inline.always(nearestWhole(f32x4.mul(f32x4.convert_i32x4_s(v128.load(sums)), scale)));
}

function divideIntoBytes(sums: usize, results: usize, length: i32, scale: v128): void {
  const end = results + length;
  do {
    const a = inline.always(quotients(sums, scale));
    const b = inline.always(quotients(sums + 16, scale));
    const c = inline.always(quotients(sums + 32, scale));
    const d = inline.always(quotients(sums + 48, scale));
    v128.store(
      results,
      i8x16.narrow_i16x8_u(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d)),
    );
    sums += 64;
    results += 16;
  } while (results < end);
}

/** Divides by an odd `count`, exactly: where the quotient may be off, the remainder corrects it. */
export function meanDivide(sums: usize, results: usize, length: i32, size: i32, count: i32): void {
  const scale = f32x4.splat(1 / f32(count));
  if (size === 1 && 255 * count < EXACT_SUMS) return divideIntoBytes(sums, results, length, scale);
  const counts = i32x4.splat(count);
  const half = i32x4.splat(count >> 1);
  const minusHalf = i32x4.neg(half);
  const end = sums + 4 * length;
  do {
    const guess = inline.always(quotients(sums, scale));
    const rest = i32x4.sub(v128.load(sums), i32x4.mul(guess, counts));
    const correction = i32x4.sub(i32x4.lt_s(rest, minusHalf), i32x4.gt_s(rest, half));
    inline.always(storeFourSamples(results, i32x4.add(guess, correction), size));
    sums += 16;
    results += 4 * size;
  } while (sums < end);
}

// The mean of a sliding window. `columns` holds an i32 for each sample of a row: the sum of its
// column within the window. All sums stay below 2^30.
import { loadFourSamples, nearestWhole, storeFourSamples } from './shared/four-samples';

/** Adds a row of samples of `size` bytes, `times` over. */
export function meanAddRow(columns: usize, row: usize, length: i32, size: i32, times: i32): void {
  const factor = i32x4.splat(times);
  for (const end = columns + 4 * length; columns < end; columns += 16, row += 4 * size) {
    const samples = inline.always(loadFourSamples(row, size));
    v128.store(columns, i32x4.add(v128.load(columns), i32x4.mul(samples, factor)));
  }
}

/**
 * Slides along a row, with a pixel's channels in the lanes; the next store overwrites the spare
 * ones. `first`, `entering` and `leaving` list addresses of columns, and `repeats` counts the first.
 */
export function meanSumAcross(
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

/** Divides by an odd `count`. The remainder corrects the single-precision quotient, so it is exact. */
export function meanDivide(sums: usize, results: usize, length: i32, size: i32, count: i32): void {
  const scale = f32x4.splat(1 / f32(count));
  const counts = i32x4.splat(count);
  const half = i32x4.splat(count >> 1);
  const minusHalf = i32x4.neg(half);
  for (const end = sums + 4 * length; sums < end; sums += 16, results += 4 * size) {
    const sum = v128.load(sums);
    const guess = inline.always(nearestWhole(f32x4.mul(f32x4.convert_i32x4_s(sum), scale)));
    const rest = i32x4.sub(sum, i32x4.mul(guess, counts));
    const correction = i32x4.sub(i32x4.lt_s(rest, minusHalf), i32x4.gt_s(rest, half));
    inline.always(storeFourSamples(results, i32x4.add(guess, correction), size));
  }
}

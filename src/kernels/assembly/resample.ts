// Weighted sums of lines of 8-bit samples. A line is a row of the image, or a column of a
// transposed band. Weights are 16-bit with `shift` fraction bits; sums are 32-bit.
import { zipHighBytes, zipLowBytes } from './shared/interleave';

function blendLine(
  source: usize,
  target: usize,
  lineBytes: i32,
  weights: usize,
  taps: i32,
  shift: i32,
): void {
  const half = i32x4.splat(1 << (shift - 1));
  const zero = i32x4.splat(0);
  const lastWeight = weights + 2 * taps;
  let x = 0;
  do {
    let sum0 = half;
    let sum1 = half;
    let sum2 = half;
    let sum3 = half;
    let line = source + x;
    let weight = weights;
    do {
      const pair = v128.load32_splat(weight);
      const upper = v128.load(line);
      const lower = v128.load(line + lineBytes);
      const low = zipLowBytes(upper, lower);
      const high = zipHighBytes(upper, lower);
      sum0 = i32x4.add(sum0, i32x4.dot_i16x8_s(zipLowBytes(low, zero), pair));
      sum1 = i32x4.add(sum1, i32x4.dot_i16x8_s(zipHighBytes(low, zero), pair));
      sum2 = i32x4.add(sum2, i32x4.dot_i16x8_s(zipLowBytes(high, zero), pair));
      sum3 = i32x4.add(sum3, i32x4.dot_i16x8_s(zipHighBytes(high, zero), pair));
      line += 2 * lineBytes;
      weight += 4;
    } while (weight < lastWeight);
    const left = i16x8.narrow_i32x4_s(i32x4.shr_s(sum0, shift), i32x4.shr_s(sum1, shift));
    const right = i16x8.narrow_i32x4_s(i32x4.shr_s(sum2, shift), i32x4.shr_s(sum3, shift));
    v128.store(target + x, i8x16.narrow_i16x8_u(left, right));
    x += 16;
  } while (x < lineBytes);
}

/**
 * Writes `count` lines, with no gaps. Line i blends `taps` (an even number) source lines from number
 * `starts[i]` on, by the next `taps` weights. `source` holds the lines from number `firstLine` on.
 */
export function blendLines(
  source: usize,
  firstLine: i32,
  target: usize,
  lineBytes: i32,
  count: i32,
  starts: usize,
  weights: usize,
  taps: i32,
  shift: i32,
): void {
  for (let i = 0; i < count; i++, target += lineBytes, weights += 2 * taps) {
    const first = source + (load<i32>(starts + 4 * i) - firstLine) * lineBytes;
    inline.always(blendLine(first, target, lineBytes, weights, taps, shift));
  }
}

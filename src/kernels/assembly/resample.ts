// Weighted sums of lines of 8-bit samples. A line is a row of the image, or a column of a
// transposed band. Weights are 16-bit with `shift` fraction bits; sums are 32-bit.
import { zipHighBytes, zipLowBytes } from './shared/interleave';

const GROUP_TAPS = 8;
/** Between groups, the sums of a stretch of this many samples wait in the cache. */
const STRETCH_BYTES = 4096;
const SUMS = memory.data(4 * STRETCH_BYTES, 16);

/**
 * A processor fetches ahead in only so many long lines at once, and lines that lie a multiple of 4 KB
 * apart push each other out of its cache. Taking those in groups is up to three times as fast.
 */
function needsGroups(lineBytes: i32, taps: i32): bool {
  return taps > GROUP_TAPS && lineBytes >= 2048 && (taps > 20 || lineBytes % 4096 === 0);
}

/** Adds one group of lines to the sums of a stretch. The last group writes the samples. */
function blendGroup(
  source: usize,
  target: usize,
  lineBytes: i32,
  bytes: i32,
  weights: usize,
  taps: i32,
  shift: i32,
  isFirst: bool,
  isLast: bool,
): void {
  const half = i32x4.splat(1 << (shift - 1));
  const zero = i32x4.splat(0);
  const lastWeight = weights + 2 * taps;
  let x = 0;
  do {
    const sums = SUMS + 4 * x;
    let sum0 = isFirst ? half : v128.load(sums);
    let sum1 = isFirst ? half : v128.load(sums, 16);
    let sum2 = isFirst ? half : v128.load(sums, 32);
    let sum3 = isFirst ? half : v128.load(sums, 48);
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
    if (isLast) {
      const left = i16x8.narrow_i32x4_s(i32x4.shr_s(sum0, shift), i32x4.shr_s(sum1, shift));
      const right = i16x8.narrow_i32x4_s(i32x4.shr_s(sum2, shift), i32x4.shr_s(sum3, shift));
      v128.store(target + x, i8x16.narrow_i16x8_u(left, right));
    } else {
      v128.store(sums, sum0);
      v128.store(sums, sum1, 16);
      v128.store(sums, sum2, 32);
      v128.store(sums, sum3, 48);
    }
    x += 16;
  } while (x < bytes);
}

function blendInGroups(
  source: usize,
  target: usize,
  lineBytes: i32,
  weights: usize,
  taps: i32,
  shift: i32,
): void {
  for (let x = 0; x < lineBytes; x += STRETCH_BYTES) {
    const bytes = min(STRETCH_BYTES, lineBytes - x);
    for (let tap = 0; tap < taps; tap += GROUP_TAPS) {
      const count = min(GROUP_TAPS, taps - tap);
      const lines = source + tap * lineBytes + x;
      const isLast = tap + count === taps;
      blendGroup(
        lines,
        target + x,
        lineBytes,
        bytes,
        weights + 2 * tap,
        count,
        shift,
        tap === 0,
        isLast,
      );
    }
  }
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
  const isGrouped = needsGroups(lineBytes, taps);
  for (let i = 0; i < count; i++, target += lineBytes, weights += 2 * taps) {
    const first = source + (load<i32>(starts + 4 * i) - firstLine) * lineBytes;
    if (isGrouped) blendInGroups(first, target, lineBytes, weights, taps, shift);
    else
      inline.always(
        blendGroup(first, target, lineBytes, lineBytes, weights, taps, shift, true, true),
      );
  }
}

// From i16 samples to quantized JPEG coefficients. `codecs/jpeg/plain/transform.ts` is the plain form.
//
// Even frequencies weigh the sums of mirrored samples, and odd ones their differences. The basis is
// four vectors: the weights of sums (0, 1) and (2, 3), then of the differences. Lane n of each is
// for the nth even or odd frequency. Weights are times 2^13·√8.
import { BLOCK_BYTES } from './jpeg/blocks';
import { narrowShifted, pairHigh, pairLow, weighPairs } from './jpeg/pairs';

const COLUMN_SHIFT = 12;
// In memory, because V8 builds a vector constant anew at each use, and a load is quicker.
const COLUMN_ROUNDER = memory.data<i32>([1 << (COLUMN_SHIFT - 1)]);
/** 2^23 + 2^22: added to a float, it leaves the nearest whole number in the low bits. */
const SHIFTER = memory.data<f32>([12582912]);

function quantize(sums: v128, scales: v128): v128 {
  const shifter = v128.load32_splat(SHIFTER);
  return i32x4.sub(f32x4.add(f32x4.mul(f32x4.convert_i32x4_s(sums), scales), shifter), shifter);
}

function transformRow(row: v128, basis: usize, scales: usize): v128 {
  const swapped = i32x4.shuffle(row, row, 2, 3, 2, 3);
  const mirrored = v128.shuffle<i16>(swapped, swapped, 3, 2, 1, 0, 4, 5, 6, 7);
  const sums = i16x8.add(row, mirrored);
  const gaps = i16x8.sub(row, mirrored);
  const even = weighPairs(
    i32x4.shuffle(sums, sums, 0, 0, 0, 0),
    v128.load(basis),
    i32x4.shuffle(sums, sums, 1, 1, 1, 1),
    v128.load(basis, 16),
  );
  const odd = weighPairs(
    i32x4.shuffle(gaps, gaps, 0, 0, 0, 0),
    v128.load(basis, 32),
    i32x4.shuffle(gaps, gaps, 1, 1, 1, 1),
    v128.load(basis, 48),
  );
  return i16x8.narrow_i32x4_s(
    inline.always(quantize(even, v128.load(scales))),
    inline.always(quantize(odd, v128.load(scales, 16))),
  );
}

/** Every second row of a block, from four rows of sums or of differences and their `weights`. */
function transformHalf(
  a: v128,
  b: v128,
  c: v128,
  d: v128,
  weights: usize,
  basis: usize,
  scales: usize,
  target: usize,
): void {
  const outerLow = pairLow(a, b);
  const outerHigh = pairHigh(a, b);
  const innerLow = pairLow(c, d);
  const innerHigh = pairHigh(c, d);
  const end = weights + 16;
  do {
    const rounder = v128.load32_splat(COLUMN_ROUNDER);
    const outer = v128.load32_splat(weights);
    const inner = v128.load32_splat(weights, 16);
    const low = i32x4.add(weighPairs(outerLow, outer, innerLow, inner), rounder);
    const high = i32x4.add(weighPairs(outerHigh, outer, innerHigh, inner), rounder);
    const row = inline.always(narrowShifted(low, high, COLUMN_SHIFT));
    v128.store(target, inline.always(transformRow(row, basis, scales)));
    target += 32;
    scales += 64;
    weights += 4;
  } while (weights < end);
}

/** A row of `count` blocks. `scales` has an f32 for each place in a block. */
export function jpegForwardDct(
  samples: usize,
  stride: usize,
  count: u32,
  basis: usize,
  scales: usize,
  blocks: usize,
): void {
  const end = blocks + count * BLOCK_BYTES;
  for (let block = blocks; block < end; block += BLOCK_BYTES, samples += 16) {
    const row0 = v128.load(samples);
    const row1 = v128.load(samples + stride);
    const row2 = v128.load(samples + 2 * stride);
    const row3 = v128.load(samples + 3 * stride);
    const row4 = v128.load(samples + 4 * stride);
    const row5 = v128.load(samples + 5 * stride);
    const row6 = v128.load(samples + 6 * stride);
    const row7 = v128.load(samples + 7 * stride);
    const gap0 = i16x8.sub(row0, row7);
    const gap1 = i16x8.sub(row1, row6);
    const gap2 = i16x8.sub(row2, row5);
    const gap3 = i16x8.sub(row3, row4);
    const sum0 = i16x8.add(row0, row7);
    const sum1 = i16x8.add(row1, row6);
    const sum2 = i16x8.add(row2, row5);
    const sum3 = i16x8.add(row3, row4);
    inline.always(transformHalf(sum0, sum1, sum2, sum3, basis, basis, scales, block));
    inline.always(
      transformHalf(gap0, gap1, gap2, gap3, basis + 32, basis, scales + 32, block + 16),
    );
  }
}

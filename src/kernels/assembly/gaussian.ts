// A Gaussian blur by sliding cosine sums, all in f32; filters/gaussian-terms.ts has the method. A
// state is seven vectors in a row: the constant's sum, then a sum and a slope for each cosine.
import { loadFourSamples, nearestWhole, storeFourSamples } from './shared/four-samples';

const STATE_BYTES = 7 * 16;

/** `size` is 1 or 2 for whole samples, and 4 for f32. */
function loadFour(address: usize, size: i32): v128 {
  if (size === 4) return v128.load(address);
  return f32x4.convert_i32x4_s(inline.always(loadFourSamples(address, size)));
}

function plusWeighted(total: v128, values: v128, weight: usize): v128 {
  return f32x4.add(total, f32x4.mul(values, v128.load32_splat(weight)));
}

function addToPart(state: usize, part: i32, values: v128, weights: usize): void {
  const at = state + 16 * part;
  v128.store(at, inline.always(plusWeighted(v128.load(at), values, weights + 4 * part)));
}

/** Moves one cosine of a state in memory, and gives its sum from before. */
function stepCosine(at: usize, change: v128, gain: v128, stiffness: v128): v128 {
  const sum = v128.load(at);
  const slope = f32x4.sub(v128.load(at, 16), f32x4.mul(stiffness, sum));
  v128.store(at, f32x4.add(f32x4.add(sum, f32x4.mul(gain, change)), slope));
  v128.store(at, slope, 16);
  return sum;
}

/** Adds a row to the first state of each column. Four columns share a state, one in each lane. */
export function gaussianAddRow(
  states: usize,
  row: usize,
  length: i32,
  size: i32,
  weights: usize,
): void {
  for (let i = 0; i < length; i += 4, states += STATE_BYTES) {
    const values = inline.always(loadFour(row + i * size, size));
    inline.always(addToPart(states, 0, values, weights));
    inline.always(addToPart(states, 1, values, weights));
    inline.always(addToPart(states, 2, values, weights));
    inline.always(addToPart(states, 3, values, weights));
    inline.always(addToPart(states, 4, values, weights));
    inline.always(addToPart(states, 5, values, weights));
    inline.always(addToPart(states, 6, values, weights));
  }
}

/** Writes the vertically blurred row to `line`, and moves the columns' states one row down. */
export function gaussianDown(
  states: usize,
  line: usize,
  gained: usize,
  lost: usize,
  length: i32,
  size: i32,
  factors: usize,
): void {
  const gain0 = v128.load32_splat(factors);
  const gain1 = v128.load32_splat(factors, 4);
  const stiffness1 = v128.load32_splat(factors, 8);
  const gain2 = v128.load32_splat(factors, 12);
  const stiffness2 = v128.load32_splat(factors, 16);
  const gain3 = v128.load32_splat(factors, 20);
  const stiffness3 = v128.load32_splat(factors, 24);
  for (let i = 0; i < length; i += 4, states += STATE_BYTES) {
    const entering = inline.always(loadFour(gained + i * size, size));
    const change = f32x4.sub(entering, inline.always(loadFour(lost + i * size, size)));
    let total = v128.load(states);
    v128.store(states, f32x4.add(total, f32x4.mul(gain0, change)));
    total = f32x4.add(total, inline.always(stepCosine(states + 16, change, gain1, stiffness1)));
    total = f32x4.add(total, inline.always(stepCosine(states + 48, change, gain2, stiffness2)));
    total = f32x4.add(total, inline.always(stepCosine(states + 80, change, gain3, stiffness3)));
    v128.store(line + 4 * i, total);
  }
}

/**
 * Slides along a row, with a pixel's channels in the lanes; the next store overwrites the spare
 * ones. `first`, `entering` and `leaving` list the addresses of pixels.
 */
export function gaussianAcross(
  results: usize,
  width: i32,
  channels: i32,
  first: usize,
  firstWeights: usize,
  firstCount: i32,
  entering: usize,
  leaving: usize,
  factors: usize,
): void {
  let sum0 = f32x4.splat(0);
  let sum1 = f32x4.splat(0);
  let slope1 = f32x4.splat(0);
  let sum2 = f32x4.splat(0);
  let slope2 = f32x4.splat(0);
  let sum3 = f32x4.splat(0);
  let slope3 = f32x4.splat(0);
  for (let k = 0; k < firstCount; k++, firstWeights += 28) {
    const pixel = v128.load(load<u32>(first + 4 * k));
    sum0 = inline.always(plusWeighted(sum0, pixel, firstWeights));
    sum1 = inline.always(plusWeighted(sum1, pixel, firstWeights + 4));
    slope1 = inline.always(plusWeighted(slope1, pixel, firstWeights + 8));
    sum2 = inline.always(plusWeighted(sum2, pixel, firstWeights + 12));
    slope2 = inline.always(plusWeighted(slope2, pixel, firstWeights + 16));
    sum3 = inline.always(plusWeighted(sum3, pixel, firstWeights + 20));
    slope3 = inline.always(plusWeighted(slope3, pixel, firstWeights + 24));
  }

  const gain0 = v128.load32_splat(factors);
  const gain1 = v128.load32_splat(factors, 4);
  const stiffness1 = v128.load32_splat(factors, 8);
  const gain2 = v128.load32_splat(factors, 12);
  const stiffness2 = v128.load32_splat(factors, 16);
  const gain3 = v128.load32_splat(factors, 20);
  const stiffness3 = v128.load32_splat(factors, 24);
  for (let x = 0; x < 4 * width; x += 4, results += 4 * channels) {
    v128.store(results, f32x4.add(f32x4.add(f32x4.add(sum0, sum1), sum2), sum3));
    const gained = v128.load(load<u32>(entering + x));
    const change = f32x4.sub(gained, v128.load(load<u32>(leaving + x)));
    sum0 = f32x4.add(sum0, f32x4.mul(gain0, change));
    slope1 = f32x4.sub(slope1, f32x4.mul(stiffness1, sum1));
    sum1 = f32x4.add(f32x4.add(sum1, f32x4.mul(gain1, change)), slope1);
    slope2 = f32x4.sub(slope2, f32x4.mul(stiffness2, sum2));
    sum2 = f32x4.add(f32x4.add(sum2, f32x4.mul(gain2, change)), slope2);
    slope3 = f32x4.sub(slope3, f32x4.mul(stiffness3, sum3));
    sum3 = f32x4.add(f32x4.add(sum3, f32x4.mul(gain3, change)), slope3);
  }
}

/** Rounds half up into samples of `size` bytes. */
export function gaussianRound(values: usize, results: usize, length: i32, size: i32): void {
  const half = f32x4.splat(0.5);
  for (let i = 0; i < length; i += 4) {
    const value = v128.load(values + 4 * i);
    const nearest = inline.always(nearestWhole(value));
    // That sends a tie to the even side; where this was down, the comparison's −1 takes it up.
    const wentDown = f32x4.eq(f32x4.sub(value, f32x4.convert_i32x4_s(nearest)), half);
    inline.always(storeFourSamples(results + i * size, i32x4.sub(nearest, wentDown), size));
  }
}

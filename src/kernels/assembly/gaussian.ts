// A Gaussian blur by sliding cosine sums, all in f32; filters/gaussian-terms.ts has the method. A
// state is seven vectors in a row: the constant's sum, then a sum and a slope for each cosine.
//
// Rows are taken four at a time. Going down, the lanes are four neighbouring samples; going across,
// they are the four rows, so `lines` and `blurred` hold a vector for each sample of a row. The rows of
// `gained`, `lost` and `results` lie `stride` bytes apart, and their samples have `size` bytes: 1 or 2
// for whole ones, and 4 for f32.
import { loadFourSamples, nearestWhole, storeFourSamples } from './shared/four-samples';
import { zipHighQuads, zipLowQuads } from './shared/interleave';

const STATE_BYTES = 7 * 16;
/** The largest f32 below a half. A half itself would round that same number up to 1. */
const NEARLY_HALF: f32 = 0.49999997;

/** Turns four vectors in place, so that each holds one lane of all. */
function transpose(vectors: usize): void {
  const low02 = zipLowQuads(v128.load(vectors), v128.load(vectors, 32));
  const low13 = zipLowQuads(v128.load(vectors, 16), v128.load(vectors, 48));
  const high02 = zipHighQuads(v128.load(vectors), v128.load(vectors, 32));
  const high13 = zipHighQuads(v128.load(vectors, 16), v128.load(vectors, 48));
  v128.store(vectors, zipLowQuads(low02, low13));
  v128.store(vectors, zipHighQuads(low02, low13), 16);
  v128.store(vectors, zipLowQuads(high02, high13), 32);
  v128.store(vectors, zipHighQuads(high02, high13), 48);
}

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

function changeOf(gained: usize, lost: usize, size: i32): v128 {
  if (size === 4) return f32x4.sub(v128.load(gained), v128.load(lost));
  const entering = inline.always(loadFourSamples(gained, size));
  return f32x4.convert_i32x4_s(i32x4.sub(entering, inline.always(loadFourSamples(lost, size))));
}

function moveDown<T>(
  states: usize,
  lines: usize,
  gained: usize,
  lost: usize,
  stride: i32,
  length: i32,
  factors: usize,
): void {
  const size = i32(sizeof<T>());
  const gain0 = v128.load32_splat(factors);
  const gain1 = v128.load32_splat(factors, 4);
  const stiffness1 = v128.load32_splat(factors, 8);
  const gain2 = v128.load32_splat(factors, 12);
  const stiffness2 = v128.load32_splat(factors, 16);
  const gain3 = v128.load32_splat(factors, 20);
  const stiffness3 = v128.load32_splat(factors, 24);
  for (let i = 0; i < length * size; i += 4 * size, states += STATE_BYTES, lines += 64) {
    let sum0 = v128.load(states);
    let sum1 = v128.load(states, 16);
    let slope1 = v128.load(states, 32);
    let sum2 = v128.load(states, 48);
    let slope2 = v128.load(states, 64);
    let sum3 = v128.load(states, 80);
    let slope3 = v128.load(states, 96);
    for (let line = 0, at = i; line < 64; line += 16, at += stride) {
      v128.store(lines + line, f32x4.add(f32x4.add(f32x4.add(sum0, sum1), sum2), sum3));
      const change = inline.always(changeOf(gained + at, lost + at, size));
      sum0 = f32x4.add(sum0, f32x4.mul(gain0, change));
      slope1 = f32x4.sub(slope1, f32x4.mul(stiffness1, sum1));
      sum1 = f32x4.add(f32x4.add(sum1, f32x4.mul(gain1, change)), slope1);
      slope2 = f32x4.sub(slope2, f32x4.mul(stiffness2, sum2));
      sum2 = f32x4.add(f32x4.add(sum2, f32x4.mul(gain2, change)), slope2);
      slope3 = f32x4.sub(slope3, f32x4.mul(stiffness3, sum3));
      sum3 = f32x4.add(f32x4.add(sum3, f32x4.mul(gain3, change)), slope3);
    }
    v128.store(states, sum0);
    v128.store(states, sum1, 16);
    v128.store(states, slope1, 32);
    v128.store(states, sum2, 48);
    v128.store(states, slope2, 64);
    v128.store(states, sum3, 80);
    v128.store(states, slope3, 96);
    inline.always(transpose(lines));
  }
}

/** Writes four vertically blurred rows to `lines`, and moves the columns' states past them. */
export function gaussianDown(
  states: usize,
  lines: usize,
  gained: usize,
  lost: usize,
  stride: i32,
  length: i32,
  size: i32,
  factors: usize,
): void {
  if (size === 1) moveDown<u8>(states, lines, gained, lost, stride, length, factors);
  else if (size === 2) moveDown<u16>(states, lines, gained, lost, stride, length, factors);
  else moveDown<f32>(states, lines, gained, lost, stride, length, factors);
}

/** Slides along one channel. `first`, `entering` and `leaving` list the addresses of pixels in `lines`. */
export function gaussianAcross(
  blurred: usize,
  channel: i32,
  width: i32,
  channels: i32,
  first: usize,
  firstWeights: usize,
  firstCount: i32,
  entering: usize,
  leaving: usize,
  factors: usize,
): void {
  const offset = 16 * channel;
  let sum0 = f32x4.splat(0);
  let sum1 = f32x4.splat(0);
  let slope1 = f32x4.splat(0);
  let sum2 = f32x4.splat(0);
  let slope2 = f32x4.splat(0);
  let sum3 = f32x4.splat(0);
  let slope3 = f32x4.splat(0);
  for (let k = 0; k < firstCount; k++, firstWeights += 28) {
    const pixel = v128.load(load<u32>(first + 4 * k) + offset);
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
  for (let x = 0; x < 4 * width; x += 4, blurred += 16 * channels) {
    v128.store(blurred + offset, f32x4.add(f32x4.add(f32x4.add(sum0, sum1), sum2), sum3));
    const gained = v128.load(load<u32>(entering + x) + offset);
    const change = f32x4.sub(gained, v128.load(load<u32>(leaving + x) + offset));
    sum0 = f32x4.add(sum0, f32x4.mul(gain0, change));
    slope1 = f32x4.sub(slope1, f32x4.mul(stiffness1, sum1));
    sum1 = f32x4.add(f32x4.add(sum1, f32x4.mul(gain1, change)), slope1);
    slope2 = f32x4.sub(slope2, f32x4.mul(stiffness2, sum2));
    sum2 = f32x4.add(f32x4.add(sum2, f32x4.mul(gain2, change)), slope2);
    slope3 = f32x4.sub(slope3, f32x4.mul(stiffness3, sum3));
    sum3 = f32x4.add(f32x4.add(sum3, f32x4.mul(gain3, change)), slope3);
  }
}

/** Whole samples are rounded half up. */
function storeFour(address: usize, values: v128, size: i32): void {
  if (size === 4) return v128.store(address, values);
  const whole = f32x4.floor(f32x4.add(values, f32x4.splat(NEARLY_HALF)));
  inline.always(storeFourSamples(address, inline.always(nearestWhole(whole)), size));
}

function storeRows<T>(blurred: usize, results: usize, stride: i32, length: i32): void {
  const size = i32(sizeof<T>());
  const end = results + length * size;
  do {
    inline.always(transpose(blurred));
    inline.always(storeFour(results, v128.load(blurred), size));
    inline.always(storeFour(results + stride, v128.load(blurred, 16), size));
    inline.always(storeFour(results + 2 * stride, v128.load(blurred, 32), size));
    inline.always(storeFour(results + 3 * stride, v128.load(blurred, 48), size));
    blurred += 64;
    results += 4 * size;
  } while (results < end);
}

/** Turns `blurred` back into four rows of samples. */
export function gaussianStore(
  blurred: usize,
  results: usize,
  stride: i32,
  length: i32,
  size: i32,
): void {
  if (size === 1) storeRows<u8>(blurred, results, stride, length);
  else if (size === 2) storeRows<u16>(blurred, results, stride, length);
  else storeRows<f32>(blurred, results, stride, length);
}

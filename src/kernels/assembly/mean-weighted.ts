// The steps of mean.ts for weighted pixels of f32, with the plain loop's arithmetic: sums are f64. Each
// kernel takes the arguments of its namesake, though `size` is always 4, and `channels` 2 or 4.
import { loadTwoFloats, storeTwoFloats } from './shared/doubles';

export function weightedMeanAddRow(
  columns: usize,
  row: usize,
  length: i32,
  size: i32,
  times: f64,
): void {
  const factor = f64x2.splat(times);
  for (let i = 0; i < length * size; i += 8, columns += 16)
    v128.store(columns, f64x2.add(v128.load(columns), f64x2.mul(factor, loadTwoFloats(row + i))));
}

export function weightedMeanDown(
  columns: usize,
  gained: usize,
  lost: usize,
  length: i32,
  size: i32,
): void {
  for (let i = 0; i < length * size; i += 8, columns += 16) {
    const change = f64x2.sub(loadTwoFloats(gained + i), loadTwoFloats(lost + i));
    v128.store(columns, f64x2.add(v128.load(columns), change));
  }
}

export function weightedMeanAcross(
  sums: usize,
  width: i32,
  channels: i32,
  first: usize,
  repeats: usize,
  firstCount: i32,
  entering: usize,
  leaving: usize,
): void {
  const pixelBytes = 8 * channels;
  for (let pair = 0; pair < pixelBytes; pair += 16) {
    let sum = f64x2.splat(0);
    for (let k = 0; k < 4 * firstCount; k += 4) {
      const times = f64x2.splat(load<i32>(repeats + k));
      sum = f64x2.add(sum, f64x2.mul(times, v128.load(load<u32>(first + k) + pair)));
    }
    for (let x = 0, at = sums + pair; x < 4 * width; x += 4, at += pixelBytes) {
      v128.store(at, sum);
      const gained = v128.load(load<u32>(entering + x) + pair);
      sum = f64x2.add(sum, f64x2.sub(gained, v128.load(load<u32>(leaving + x) + pair)));
    }
  }
}

export function weightedMeanDivide(
  sums: usize,
  results: usize,
  length: i32,
  size: i32,
  count: f64,
): void {
  const counts = f64x2.splat(count);
  for (let i = 0; i < length * size; i += 8, sums += 16)
    storeTwoFloats(results + i, f64x2.div(v128.load(sums), counts));
}

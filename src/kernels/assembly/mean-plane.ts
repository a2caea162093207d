// The steps of mean.ts for a plane of f32, with the plain loop's arithmetic: sums are f64. Each kernel
// takes the arguments of its namesake, though `size` is always 4 and `channels` 1.

function loadTwo(address: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(address));
}

export function planeMeanAddRow(
  columns: usize,
  row: usize,
  length: i32,
  size: i32,
  times: f64,
): void {
  const factor = f64x2.splat(times);
  for (let i = 0; i < length * size; i += 8, columns += 16)
    v128.store(columns, f64x2.add(v128.load(columns), f64x2.mul(factor, loadTwo(row + i))));
}

export function planeMeanDown(
  columns: usize,
  gained: usize,
  lost: usize,
  length: i32,
  size: i32,
): void {
  for (let i = 0; i < length * size; i += 8, columns += 16) {
    const change = f64x2.sub(loadTwo(gained + i), loadTwo(lost + i));
    v128.store(columns, f64x2.add(v128.load(columns), change));
  }
}

export function planeMeanAcross(
  sums: usize,
  width: i32,
  channels: i32,
  first: usize,
  repeats: usize,
  firstCount: i32,
  entering: usize,
  leaving: usize,
): void {
  let sum: f64 = 0;
  for (let k = 0; k < 4 * firstCount; k += 4)
    sum += f64(load<i32>(repeats + k)) * load<f64>(load<u32>(first + k));
  for (let x = 0; x < 4 * width; x += 4, sums += 8 * channels) {
    store<f64>(sums, sum);
    sum += load<f64>(load<u32>(entering + x)) - load<f64>(load<u32>(leaving + x));
  }
}

export function planeMeanDivide(
  sums: usize,
  results: usize,
  length: i32,
  size: i32,
  count: f64,
): void {
  const counts = f64x2.splat(count);
  for (let i = 0; i < length * size; i += 8, sums += 16)
    v128.store64_lane(results + i, f32x4.demote_f64x2_zero(f64x2.div(v128.load(sums), counts)), 0);
}

// Whole rows of 32-bit floats. `floats/rows.ts` and `combine.ts` have the plain loops.
// `table` is a list of 32-bit row offsets. All but `commitRow` write whole runs of 16 or 32 floats.
import { loadFloats, storeFloats } from './shared/floats';

const RUN_BYTES: usize = 128;

function itemOf(list: usize, index: usize): usize {
  return load<u32>((list + index) << 2);
}

export function commitRow(source: usize, target: usize, count: usize): f64 {
  let squares = f64x2.splat(0);
  let i: usize = 0;
  for (; i + 4 <= count; i += 4) {
    const value = loadFloats(source + i);
    const change = f32x4.sub(value, loadFloats(target + i));
    const low = f64x2.promote_low_f32x4(change);
    const high = f64x2.promote_low_f32x4(f32x4.shuffle(change, change, 2, 3, 2, 3));
    squares = f64x2.add(squares, f64x2.add(f64x2.mul(low, low), f64x2.mul(high, high)));
    storeFloats(target + i, value);
  }
  let sum = f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
  for (; i < count; i++) {
    const value = load<f32>((source + i) << 2);
    const change = f64(value - load<f32>((target + i) << 2));
    sum += change * change;
    store<f32>((target + i) << 2, value);
  }
  return sum;
}

export function weighRows(
  table: usize,
  rows: usize,
  target: usize,
  count: usize,
  weights: usize,
  divisor: f32,
): void {
  const divisors = f32x4.splat(divisor);
  for (let i: usize = 0; i < count; i += 16) {
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let row: usize = 0; row < rows; row++) {
      const at = (itemOf(table, row) + i) << 2;
      const weight = v128.load32_splat((weights + row) << 2);
      a = f32x4.add(a, f32x4.mul(weight, v128.load(at)));
      b = f32x4.add(b, f32x4.mul(weight, v128.load(at, 16)));
      c = f32x4.add(c, f32x4.mul(weight, v128.load(at, 32)));
      d = f32x4.add(d, f32x4.mul(weight, v128.load(at, 48)));
    }
    storeFloats(target + i, f32x4.div(a, divisors));
    storeFloats(target + i + 4, f32x4.div(b, divisors));
    storeFloats(target + i + 8, f32x4.div(c, divisors));
    storeFloats(target + i + 12, f32x4.div(d, divisors));
  }
}

/** The smallest of `sign` × value, times `sign`: with −1, the largest. */
export function extremeOfRows(
  table: usize,
  rows: usize,
  target: usize,
  count: usize,
  sign: f32,
): void {
  const signs = f32x4.splat(sign);
  for (let i: usize = 0; i < count; i += 16) {
    let a = f32x4.splat(Infinity);
    let b = a;
    let c = a;
    let d = a;
    for (let row: usize = 0; row < rows; row++) {
      const at = (itemOf(table, row) + i) << 2;
      a = f32x4.pmin(a, f32x4.mul(signs, v128.load(at)));
      b = f32x4.pmin(b, f32x4.mul(signs, v128.load(at, 16)));
      c = f32x4.pmin(c, f32x4.mul(signs, v128.load(at, 32)));
      d = f32x4.pmin(d, f32x4.mul(signs, v128.load(at, 48)));
    }
    storeFloats(target + i, f32x4.mul(a, signs));
    storeFloats(target + i + 4, f32x4.mul(b, signs));
    storeFloats(target + i + 8, f32x4.mul(c, signs));
    storeFloats(target + i + 12, f32x4.mul(d, signs));
  }
}

function orderPair(low: usize, high: usize): void {
  const a = v128.load(low);
  const b = v128.load(high);
  v128.store(low, f32x4.pmin(a, b));
  v128.store(high, f32x4.pmax(b, a));
}

/** Copies a run of each row to `scratch`, and orders the `pairs` of runs that `network` lists. */
export function medianOfRows(
  table: usize,
  rows: usize,
  target: usize,
  count: usize,
  network: usize,
  pairs: usize,
  scratch: usize,
): void {
  const runs = scratch << 2;
  const lowerMiddle = runs + ((rows - 1) >> 1) * RUN_BYTES;
  const upperMiddle = runs + (rows >> 1) * RUN_BYTES;
  const half = f32x4.splat(0.5);
  for (let i: usize = 0; i < count; i += RUN_BYTES >> 2) {
    for (let row: usize = 0; row < rows; row++) {
      const from = (itemOf(table, row) + i) << 2;
      const to = runs + row * RUN_BYTES;
      for (let at: usize = 0; at < RUN_BYTES; at += 32) {
        v128.store(to + at, v128.load(from + at));
        v128.store(to + at, v128.load(from + at, 16), 16);
      }
    }
    for (let pair: usize = 0; pair < pairs; pair++) {
      const low = runs + itemOf(network, 2 * pair) * RUN_BYTES;
      const high = runs + itemOf(network, 2 * pair + 1) * RUN_BYTES;
      for (let at: usize = 0; at < RUN_BYTES; at += 64) {
        inline.always(orderPair(low + at, high + at));
        inline.always(orderPair(low + at + 16, high + at + 16));
        inline.always(orderPair(low + at + 32, high + at + 32));
        inline.always(orderPair(low + at + 48, high + at + 48));
      }
    }
    for (let at: usize = 0; at < RUN_BYTES; at += 16) {
      const lower = f32x4.mul(v128.load(lowerMiddle + at), half);
      const upper = f32x4.mul(v128.load(upperMiddle + at), half);
      v128.store(((target + i) << 2) + at, f32x4.add(lower, upper));
    }
  }
}

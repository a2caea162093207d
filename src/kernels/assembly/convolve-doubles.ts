// One row of a convolution in double precision, laid out as in convolve.ts.
import { loadTwoFloats, storeTwoFloats } from './shared/doubles';
import { loadFourSamples, storeFourSamples } from './shared/four-samples';

/** Two results, rounded half up, in the low i32 lanes. */
function rounded(values: v128): v128 {
  return i32x4.trunc_sat_f64x2_s_zero(f64x2.add(values, f64x2.splat(0.5)));
}

/** The first two of some samples of `size` bytes, as f64 lanes. */
function loadTwo(address: usize, size: i32): v128 {
  if (size === 4) return loadTwoFloats(address);
  return f64x2.convert_low_i32x4_s(inline.always(loadFourSamples(address, size)));
}

function storeFour(address: usize, low: v128, high: v128, size: i32): void {
  if (size === 4) {
    storeTwoFloats(address, low);
    storeTwoFloats(address + 8, high);
  } else {
    const four = v128.shuffle<i64>(inline.always(rounded(low)), inline.always(rounded(high)), 0, 2);
    inline.always(storeFourSamples(address, four, size));
  }
}

function sumDoubles<T>(
  window: usize,
  results: usize,
  length: i32,
  weights: usize,
  offsets: usize,
  tapCount: i32,
  divisor: f64,
  bias: f64,
): void {
  const size = i32(sizeof<T>());
  const divisors = f64x2.splat(divisor);
  const biases = f64x2.splat(bias);
  for (let i = 0; i < length * size; i += 4 * size) {
    let low = f64x2.splat(0);
    let high = low;
    for (let tap = 0; tap < tapCount; tap++) {
      const weight = v128.load64_splat(weights + 8 * tap);
      const samples = window + i + load<u32>(offsets + 4 * tap);
      low = f64x2.add(low, f64x2.mul(weight, inline.always(loadTwo(samples, size))));
      high = f64x2.add(high, f64x2.mul(weight, inline.always(loadTwo(samples + 2 * size, size))));
    }
    low = f64x2.add(f64x2.div(low, divisors), biases);
    high = f64x2.add(f64x2.div(high, divisors), biases);
    inline.always(storeFour(results + i, low, high, size));
  }
}

/**
 * Any weights, with the plain loop's arithmetic, on samples of `size` bytes: 4 stands for f32, which
 * is not rounded. Offsets are i32 bytes.
 */
export function convolveDoubles(
  window: usize,
  results: usize,
  length: i32,
  size: i32,
  weights: usize,
  offsets: usize,
  tapCount: i32,
  divisor: f64,
  bias: f64,
): void {
  if (size === 1)
    sumDoubles<u8>(window, results, length, weights, offsets, tapCount, divisor, bias);
  else if (size === 2)
    sumDoubles<u16>(window, results, length, weights, offsets, tapCount, divisor, bias);
  else sumDoubles<f32>(window, results, length, weights, offsets, tapCount, divisor, bias);
}

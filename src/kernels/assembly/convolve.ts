// One row of a convolution. `window` is the first sample of the first result's window in a padded
// tile; channels stay interleaved, since a tap's offset counts whole pixels.
import { nearestWhole } from './shared/four-samples';
import { zipHighBytes, zipLowBytes } from './shared/interleave';

/**
 * 8-bit samples and whole weights whose sums fit 16 bits. Each tap takes 8 bytes: its i32 offset,
 * then its weight. `reciprocal` is 2^15 / divisor, or 0 to leave the sum undivided.
 */
export function convolveSmall(
  window: usize,
  results: usize,
  length: i32,
  taps: usize,
  tapCount: i32,
  reciprocal: i32,
  bias: i32,
): void {
  const scale = i16x8.splat(i16(reciprocal));
  const biases = i16x8.splat(i16(bias));
  const tapsEnd = taps + 8 * tapCount;
  for (const end = results + length; results < end; window += 32, results += 32) {
    let a = i16x8.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let tap = taps; tap < tapsEnd; tap += 8) {
      const samples = window + load<u32>(tap);
      const weight = v128.load16_splat(tap, 4);
      a = i16x8.add(a, i16x8.mul(weight, v128.load8x8_u(samples)));
      b = i16x8.add(b, i16x8.mul(weight, v128.load8x8_u(samples, 8)));
      c = i16x8.add(c, i16x8.mul(weight, v128.load8x8_u(samples, 16)));
      d = i16x8.add(d, i16x8.mul(weight, v128.load8x8_u(samples, 24)));
    }
    if (reciprocal !== 0) {
      a = i16x8.q15mulr_sat_s(a, scale);
      b = i16x8.q15mulr_sat_s(b, scale);
      c = i16x8.q15mulr_sat_s(c, scale);
      d = i16x8.q15mulr_sat_s(d, scale);
    }
    const first = i8x16.narrow_i16x8_u(i16x8.add_sat_s(a, biases), i16x8.add_sat_s(b, biases));
    const second = i8x16.narrow_i16x8_u(i16x8.add_sat_s(c, biases), i16x8.add_sat_s(d, biases));
    v128.store(results, first);
    v128.store(results, second, 16);
  }
}

/** The whole number nearest to sum × scale + offset, or 0 if that is negative. */
function scaled(sum: v128, scale: v128, offset: v128): v128 {
  const value = f32x4.add(f32x4.mul(f32x4.convert_i32x4_s(sum), scale), offset);
  return inline.always(nearestWhole(f32x4.pmax(value, f32x4.splat(0))));
}

/**
 * 8-bit samples and whole weights. Each pair of taps takes 32 bytes: the two i16 weights four times
 * over, then the two i32 offsets.
 *
 * A quotient is a multiple of 1 / divisor, so a nudge of a quarter of that settles ties upwards and
 * carries nothing else across a half. Single precision errs by less than the nudge while sums stay
 * within 2^24 and |divisor| × (256 + |bias|) within 2^19.
 */
export function convolveWhole(
  window: usize,
  results: usize,
  length: i32,
  pairs: usize,
  pairCount: i32,
  divisor: f64,
  bias: f64,
): void {
  const scale = f32x4.splat(f32(1 / divisor));
  const offset = f32x4.splat(f32(bias + 0.25 / abs(divisor)));
  const pairsEnd = pairs + 32 * pairCount;
  for (const end = results + length; results < end; window += 16, results += 16) {
    let a = i32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let pair = pairs; pair < pairsEnd; pair += 32) {
      const weights = v128.load(pair);
      const first = v128.load(window + load<u32>(pair, 16));
      const second = v128.load(window + load<u32>(pair, 20));
      const low = inline.always(zipLowBytes(first, second));
      const high = inline.always(zipHighBytes(first, second));
      a = i32x4.add(a, i32x4.dot_i16x8_s(i16x8.extend_low_i8x16_u(low), weights));
      b = i32x4.add(b, i32x4.dot_i16x8_s(i16x8.extend_high_i8x16_u(low), weights));
      c = i32x4.add(c, i32x4.dot_i16x8_s(i16x8.extend_low_i8x16_u(high), weights));
      d = i32x4.add(d, i32x4.dot_i16x8_s(i16x8.extend_high_i8x16_u(high), weights));
    }
    a = inline.always(scaled(a, scale, offset));
    b = inline.always(scaled(b, scale, offset));
    c = inline.always(scaled(c, scale, offset));
    d = inline.always(scaled(d, scale, offset));
    v128.store(
      results,
      i8x16.narrow_i16x8_u(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d)),
    );
  }
}

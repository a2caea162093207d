// Between an image's samples and alpha, of `size` bytes each, and weighted pixels of f32: each channel
// times alpha / max, then the alpha. The arithmetic is that of `filterWeightedByAlpha`. A pixel of gray
// is one pair of f64 lanes, and one of RGB is two.
import { loadTwoFloats, storeTwoFloats } from './shared/doubles';

/** Adding this leaves a whole number in the low bits of an f64. */
const TWO_TO_THE_52: f64 = 4503599627370496;

function largest<T>(): v128 {
  return f64x2.splat(sizeof<T>() === 1 ? 255 : 65535);
}

function weighted<T>(first: i32, second: i32, weight: v128): v128 {
  const pair = f64x2.convert_low_i32x4_s(i32x4.replace_lane(i32x4.splat(first), 1, second));
  return f64x2.div(f64x2.mul(pair, weight), inline.always(largest<T>()));
}

function weigh<T>(samples: usize, alpha: usize, floats: usize, pixels: i32, channels: i32): void {
  const size = sizeof<T>();
  const max = size === 1 ? 255 : 65535;
  do {
    const weight = f64x2.convert_low_i32x4_s(i32x4.splat(load<T>(alpha)));
    if (channels === 3) {
      storeTwoFloats(
        floats,
        inline.always(weighted<T>(load<T>(samples), load<T>(samples + size), weight)),
      );
      samples += 2 * size;
      floats += 8;
    }
    // The largest sample, once weighted, is the alpha.
    storeTwoFloats(floats, inline.always(weighted<T>(load<T>(samples), max, weight)));
    samples += size;
    floats += 8;
    alpha += size;
  } while (--pixels > 0);
}

/** Products of bytes are exact in f32, so a single-precision division gives the same quotients. */
function weighRgb24(samples: usize, alpha: usize, floats: usize, pixels: i32): void {
  do {
    const spread = i8x16(0, -1, -1, -1, 1, -1, -1, -1, 2, -1, -1, -1, -1, -1, -1, -1);
    const pixel = v128.or(i8x16.swizzle(v128.load(samples), spread), i32x4(0, 0, 0, 255));
    const products = f32x4.convert_i32x4_s(i16x8.mul(pixel, i16x8.splat(load<u8>(alpha))));
    v128.store(floats, f32x4.div(products, f32x4.splat(255)));
    samples += 3;
    floats += 16;
    alpha++;
  } while (--pixels > 0);
}

export function weighByAlpha(
  samples: usize,
  alpha: usize,
  floats: usize,
  pixels: i32,
  channels: i32,
  size: i32,
): void {
  if (size === 2) weigh<u16>(samples, alpha, floats, pixels, channels);
  else if (channels === 3) weighRgb24(samples, alpha, floats, pixels);
  else weigh<u8>(samples, alpha, floats, pixels, channels);
}

/** Clamps and rounds half up, into the i32 lanes 0 and 2. */
function rounded<T>(values: v128): v128 {
  const clamped = f64x2.pmin(f64x2.pmax(values, f64x2.splat(0)), inline.always(largest<T>()));
  return f64x2.add(f64x2.floor(f64x2.add(clamped, f64x2.splat(0.5))), f64x2.splat(TWO_TO_THE_52));
}

/** Where the alpha rounds to 0, so does the colour. */
function unweighted<T>(floats: usize, weight: v128): v128 {
  const values = f64x2.div(f64x2.mul(loadTwoFloats(floats), inline.always(largest<T>())), weight);
  return v128.and(values, f64x2.ge(weight, f64x2.splat(0.5)));
}

function unweigh<T>(samples: usize, alpha: usize, floats: usize, pixels: i32, channels: i32): void {
  const size = sizeof<T>();
  do {
    const weight = f64x2.promote_low_f32x4(v128.load32_splat(floats + 4 * channels));
    if (channels === 3) {
      const redGreen = inline.always(rounded<T>(inline.always(unweighted<T>(floats, weight))));
      store<T>(samples, i32x4.extract_lane(redGreen, 0));
      store<T>(samples + size, i32x4.extract_lane(redGreen, 2));
      samples += 2 * size;
      floats += 8;
    }
    const last = inline.always(unweighted<T>(floats, weight));
    const lastAndAlpha = inline.always(rounded<T>(v128.shuffle<f64>(last, weight, 0, 3)));
    store<T>(samples, i32x4.extract_lane(lastAndAlpha, 0));
    store<T>(alpha, i32x4.extract_lane(lastAndAlpha, 2));
    samples += size;
    floats += 8;
    alpha += size;
  } while (--pixels > 0);
}

export function unweighByAlpha(
  samples: usize,
  alpha: usize,
  floats: usize,
  pixels: i32,
  channels: i32,
  size: i32,
): void {
  if (size === 1) unweigh<u8>(samples, alpha, floats, pixels, channels);
  else unweigh<u16>(samples, alpha, floats, pixels, channels);
}

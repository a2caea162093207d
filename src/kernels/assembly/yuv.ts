// One row of YUV to interleaved RGB, 16 pixels at a time; each pair of pixels shares its chroma.
// `factors` holds six vectors of 16-bit lanes: black, then the factors for luma, red, green (from U
// and from V) and blue, each × 2^13. Samples are shifted up 7 bits, so products have 5 fraction bits.
import { zipHighBytes, zipLowBytes } from './shared/interleave';

function scaled(samples: v128, zero: v128, factor: v128): v128 {
  return i16x8.q15mulr_sat_s(i16x8.shl(i16x8.sub(samples, zero), 7), factor);
}

/** One channel of 16 pixels, from the luma of the even ones, of the odd ones, and their chroma. */
function channel(even: v128, odd: v128, chroma: v128): v128 {
  const first = i16x8.shr_s(i16x8.add(even, chroma), 5);
  const second = i16x8.shr_s(i16x8.add(odd, chroma), 5);
  return zipLowBytes(i8x16.narrow_i16x8_u(first, first), i8x16.narrow_i16x8_u(second, second));
}

/** Eight pixels, from bytes zipped as red with blue and green with anything. */
function storeEight(rgb: usize, redBlue: v128, greens: v128): void {
  const dropFourth = i8x16(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, -1, -1, -1, -1);
  v128.store(rgb, i8x16.swizzle(zipLowBytes(redBlue, greens), dropFourth));
  v128.store(rgb, i8x16.swizzle(zipHighBytes(redBlue, greens), dropFourth), 12);
}

function lowBytes(pairs: v128): v128 {
  return v128.and(pairs, i16x8.splat(255));
}

/** `lumaStep` and `chromaStep` are the bytes between samples: 1 and 1, 1 and 2, or 2 and 4. */
export function yuvRow(
  y: usize,
  lumaStep: i32,
  u: usize,
  v: usize,
  chromaStep: i32,
  rgb: usize,
  pixels: i32,
  factors: usize,
): void {
  const end = rgb + 3 * pixels;
  do {
    const lumas = inline.always(gather(y, lumaStep));
    const neutral = i16x8.splat(128);
    const us = inline.always(gatherChroma(u, chromaStep));
    const vs = inline.always(gatherChroma(v, chromaStep));
    const black = v128.load(factors);
    const half = i16x8.splat(16);
    const even = i16x8.add(scaled(lowBytes(lumas), black, v128.load(factors, 16)), half);
    const odd = i16x8.add(scaled(i16x8.shr_u(lumas, 8), black, v128.load(factors, 16)), half);
    const towardsGreen = i16x8.add(
      scaled(us, neutral, v128.load(factors, 48)),
      scaled(vs, neutral, v128.load(factors, 64)),
    );
    const red = inline.always(channel(even, odd, scaled(vs, neutral, v128.load(factors, 32))));
    const green = inline.always(channel(even, odd, towardsGreen));
    const blue = inline.always(channel(even, odd, scaled(us, neutral, v128.load(factors, 80))));
    inline.always(storeEight(rgb, zipLowBytes(red, blue), zipLowBytes(green, green)));
    inline.always(storeEight(rgb + 24, zipHighBytes(red, blue), zipHighBytes(green, green)));
    y += 16 * lumaStep;
    u += 8 * chromaStep;
    v += 8 * chromaStep;
    rgb += 48;
  } while (rgb < end);
}

/** Sixteen bytes that lie 1 or 2 apart. */
function gather(at: usize, step: i32): v128 {
  if (step === 1) return v128.load(at);
  return i8x16.narrow_i16x8_u(lowBytes(v128.load(at)), lowBytes(v128.load(at, 16)));
}

/** Eight bytes that lie 1, 2 or 4 apart, as 16-bit lanes. */
function gatherChroma(at: usize, step: i32): v128 {
  return step === 1 ? v128.load8x8_u(at) : lowBytes(inline.always(gather(at, step >> 1)));
}

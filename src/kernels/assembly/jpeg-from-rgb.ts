// From pixels to JPEG's components: i16 samples, centred on 0, with two bits of fraction.
// `count` is in pixels, and a multiple of 8. `codecs/jpeg/plain/transform.ts` is the plain form.
import { narrowShifted, weighPairs } from './jpeg/pairs';

/** JFIF's weights, times 2^15, as pairs for red and blue. Chroma weighs their differences from green. */
const LUMA_WEIGHTS = (3735 << 16) | 9798;
const LUMA_PER_GREEN = 19235;
const CB_WEIGHTS = (16384 << 16) | (-5529 & 0xffff);
const CR_WEIGHTS = (-2664 << 16) | 16384;
const SHIFT = 13;

function redsAndBlues(pixels: v128): v128 {
  return i8x16.swizzle(pixels, i8x16(0, -1, 2, -1, 3, -1, 5, -1, 6, -1, 8, -1, 9, -1, 11, -1));
}

function greensTwice(pixels: v128): v128 {
  return i8x16.swizzle(pixels, i8x16(1, -1, 1, -1, 4, -1, 4, -1, 7, -1, 7, -1, 10, -1, 10, -1));
}

/** Stores the luma of four pixels, and gives their red and blue less their green. */
function splitFour(rgb: usize, luma: usize): v128 {
  const pixels = v128.load(rgb);
  const outer = inline.always(redsAndBlues(pixels));
  const greens = inline.always(greensTwice(pixels));
  const sums = i32x4.add(
    weighPairs(outer, i32x4.splat(LUMA_WEIGHTS), greens, i32x4.splat(LUMA_PER_GREEN)),
    i32x4.splat((1 << (SHIFT - 1)) - (128 << 15)),
  );
  v128.store64_lane(luma, inline.always(narrowShifted(sums, sums, SHIFT)), 0);
  return i16x8.sub(outer, greens);
}

/** Four samples, from differences that are each a sum over four pixels. */
function storeChroma(differences: v128, cb: usize, cr: usize): void {
  const half = i32x4.splat(1 << (SHIFT + 1));
  const blue = i32x4.add(i32x4.dot_i16x8_s(differences, i32x4.splat(CB_WEIGHTS)), half);
  const red = i32x4.add(i32x4.dot_i16x8_s(differences, i32x4.splat(CR_WEIGHTS)), half);
  const both = inline.always(narrowShifted(blue, red, SHIFT + 2));
  v128.store64_lane(cb, both, 0);
  v128.store64_lane(cr, both, 1);
}

export function jpegSplitRgb(rgb: usize, count: u32, luma: usize, cb: usize, cr: usize): void {
  let at: usize = 0;
  do {
    const differences = inline.always(splitFour(rgb, luma + at));
    inline.always(storeChroma(i16x8.shl(differences, 2), cb + at, cr + at));
    rgb += 12;
    at += 8;
  } while (at < 2 * count);
}

/** Two rows, which may be the same one, with one sample of chroma for each 2×2 pixels. */
export function jpegSplitRgbHalved(
  upper: usize,
  lower: usize,
  count: u32,
  upperLuma: usize,
  lowerLuma: usize,
  cb: usize,
  cr: usize,
): void {
  let at: usize = 0;
  do {
    const left = i16x8.add(
      inline.always(splitFour(upper + 3 * at, upperLuma + 2 * at)),
      inline.always(splitFour(lower + 3 * at, lowerLuma + 2 * at)),
    );
    const right = i16x8.add(
      inline.always(splitFour(upper + 3 * at + 12, upperLuma + 2 * at + 8)),
      inline.always(splitFour(lower + 3 * at + 12, lowerLuma + 2 * at + 8)),
    );
    const sums = i16x8.add(
      i32x4.shuffle(left, right, 0, 2, 4, 6),
      i32x4.shuffle(left, right, 1, 3, 5, 7),
    );
    inline.always(storeChroma(sums, cb + at, cr + at));
    at += 8;
  } while (at < count);
}

export function jpegCenterGray(gray: usize, count: u32, luma: usize): void {
  let x: u32 = 0;
  do {
    v128.store(luma + 2 * x, i16x8.shl(i16x8.sub(v128.load8x8_u(gray + x), i16x8.splat(128)), 2));
    x += 8;
  } while (x < count);
}

// Bilinear sampling of interleaved 8-bit gray or RGB. Positions have 7 fraction bits, so a blend
// of two rows fits 15 bits.
import { zipLowBytes } from './shared/interleave';

/** Adding 2^52 rounds a double to a whole number, which then stands in the low 32 bits. */
const ROUNDER: f64 = 4503599627370496.0;

function toPosition(value: v128, limit: v128): v128 {
  return f64x2.add(f64x2.pmin(f64x2.pmax(value, f64x2.splat(0)), limit), f64x2.splat(ROUNDER));
}

/** Writes 32-bit pairs (u, v) = (u0 + x du, v0 + x dv) / (w0 + x dw) for `count` x from `firstX`. */
export function projectRow(
  positions: usize,
  firstX: f64,
  count: i32,
  u0: f64,
  du: f64,
  v0: f64,
  dv: f64,
  w0: f64,
  dw: f64,
  maxU: f64,
  maxV: f64,
): void {
  const end = positions + 8 * count;
  let x = f64x2.add(f64x2.splat(firstX), f64x2(0, 1));
  do {
    const scale = f64x2.div(
      f64x2.splat(1),
      f64x2.add(f64x2.splat(w0), f64x2.mul(x, f64x2.splat(dw))),
    );
    const u = f64x2.mul(f64x2.add(f64x2.splat(u0), f64x2.mul(x, f64x2.splat(du))), scale);
    const v = f64x2.mul(f64x2.add(f64x2.splat(v0), f64x2.mul(x, f64x2.splat(dv))), scale);
    const us = inline.always(toPosition(u, f64x2.splat(maxU)));
    const vs = inline.always(toPosition(v, f64x2.splat(maxV)));
    v128.store(positions, v128.or(i64x2.shl(vs, 32), v128.and(us, i64x2.splat(0xffffffff))));
    x = f64x2.add(x, f64x2.splat(2));
    positions += 16;
  } while (positions < end);
}

/** The source needs a spare row at its end, which is read with weight 0. */
export function sampleBilinear(
  source: usize,
  stride: i32,
  channels: i32,
  positions: usize,
  target: usize,
  count: i32,
): void {
  // Puts each 16-bit sample beside the same channel of the next pixel.
  const neighbors =
    channels === 3
      ? i8x16(0, 1, 6, 7, 2, 3, 8, 9, 4, 5, 10, 11, -1, -1, -1, -1)
      : i8x16(0, 1, 2, 3, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1);
  const end = positions + 8 * count;
  do {
    const u = load<i32>(positions);
    const address = source + (load<i32>(positions, 4) >> 7) * stride + (u >> 7) * channels;
    const down = v128.and(v128.load16_splat(positions, 4), i16x8.splat(127));
    const upper = v128.load8x8_u(address);
    const lower = v128.load8x8_u(address + stride);
    const column = i16x8.add(i16x8.shl(upper, 7), i16x8.mul(i16x8.sub(lower, upper), down));
    // 128 − fraction in the low half, the fraction in the high half.
    const across = i32x4.splat(128 + (u & 127) * 0xffff);
    const sums = i32x4.dot_i16x8_s(i8x16.swizzle(column, neighbors), across);
    const rounded = i32x4.shr_u(i32x4.add(sums, i32x4.splat(1 << 13)), 14);
    const words = i16x8.narrow_i32x4_s(rounded, rounded);
    store<i32>(target, i32x4.extract_lane(i8x16.narrow_i16x8_u(words, words), 0));
    positions += 8;
    target += channels;
  } while (positions < end);
}

/** A pixel and the one below it, blended by their alphas and `weights`: the channels, and in lane 3 the alpha. */
function weighColumn(pixels: v128, spread: v128, weights: v128): v128 {
  return i32x4.dot_i16x8_s(
    v128.or(i8x16.swizzle(pixels, spread), i32x4(0, 0, 0, 0x10001)),
    weights,
  );
}

/** Two i32 times `gain`, rounded half up, in the lanes 0 and 2. */
function scaleTwo(sums: v128, gain: v128): v128 {
  const scaled = f64x2.mul(f64x2.convert_low_i32x4_s(sums), gain);
  return f64x2.add(f64x2.floor(f64x2.add(scaled, f64x2.splat(0.5))), f64x2.splat(ROUNDER));
}

/** As `sampleBilinear`, where colour counts by its alpha. `width` is that of both source planes. */
export function sampleBilinearWithAlpha(
  source: usize,
  alpha: usize,
  width: i32,
  channels: i32,
  positions: usize,
  target: usize,
  targetAlpha: usize,
  count: i32,
): void {
  // From two rows of eight bytes, each channel beside the one below it.
  const leftSpread = i8x16(
    0,
    -128,
    8,
    -128,
    1,
    -128,
    9,
    -128,
    2,
    -128,
    10,
    -128,
    -128,
    -128,
    -128,
    -128,
  );
  const rightSpread = i8x16.add(leftSpread, i8x16.splat(channels as i8));
  const end = positions + 8 * count;
  do {
    const u = load<i32>(positions);
    const v = load<i32>(positions, 4);
    const index = (v >> 7) * width + (u >> 7);
    const address = source + index * channels;
    const pixels = v128.load64_lane(address + width * channels, v128.load64_zero(address), 1);
    const alphas = zipLowBytes(
      v128.load32_zero(alpha + index),
      v128.load32_zero(alpha + index + width),
    );
    // 128 − fraction in the low half, the fraction in the high half.
    const weights = i16x8.mul(
      i16x8.extend_low_i8x16_u(alphas),
      i32x4.splat(128 + (v & 127) * 0xffff),
    );
    const left = inline.always(
      weighColumn(pixels, leftSpread, i32x4.shuffle(weights, weights, 0, 0, 0, 0)),
    );
    const right = inline.always(
      weighColumn(pixels, rightSpread, i32x4.shuffle(weights, weights, 1, 1, 1, 1)),
    );
    const sums = i32x4.add(
      i32x4.shl(left, 7),
      i32x4.mul(i32x4.sub(right, left), i32x4.splat(u & 127)),
    );

    const coverage = f64x2.convert_low_i32x4_s(i32x4.shuffle(sums, sums, 3, 3, 3, 3));
    const gain = v128.and(
      f64x2.div(f64x2.splat(1), coverage),
      f64x2.ge(coverage, f64x2.splat(0.5 * 128 * 128)),
    );
    const redGreen = inline.always(scaleTwo(sums, gain));
    const blue = inline.always(scaleTwo(i32x4.shuffle(sums, sums, 2, 3, 2, 3), gain));
    store<u8>(target, i8x16.extract_lane_u(redGreen, 0));
    store<u8>(target, i8x16.extract_lane_u(redGreen, 8), 1);
    store<u8>(target, i8x16.extract_lane_u(blue, 0), 2);
    store<u8>(targetAlpha++, (i32x4.extract_lane(sums, 3) + (1 << 13)) >> 14);
    positions += 8;
    target += channels;
  } while (positions < end);
}

// Bilinear sampling of interleaved 8-bit gray or RGB. Positions have 7 fraction bits, so a blend
// of two rows fits 15 bits.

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

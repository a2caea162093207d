// Blends four tone curves over a run of 8-bit samples. Weights have 11 fraction bits.

/**
 * `curves` has four bytes for each value: upper left, upper right, lower left, lower right.
 * `weights` has two i16s for each pixel: left and right. `lower` is the weight of the lower pair.
 */
export function blendCurves(
  source: usize,
  target: usize,
  count: i32,
  curves: usize,
  weights: usize,
  lower: i32,
): void {
  const lowers = i32x4.splat(lower);
  const half = i32x4.splat(1 << 21);
  const uppersOf = i8x16(0, -1, 1, -1, 4, -1, 5, -1, 8, -1, 9, -1, 12, -1, 13, -1);
  const lowersOf = i8x16(2, -1, 3, -1, 6, -1, 7, -1, 10, -1, 11, -1, 14, -1, 15, -1);
  const lowBytes = i8x16(0, 4, 8, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
  let i = 0;
  do {
    let corners = v128.load32_zero(curves + 4 * load<u8>(source + i));
    corners = v128.load32_lane(curves + 4 * load<u8>(source + i, 1), corners, 1);
    corners = v128.load32_lane(curves + 4 * load<u8>(source + i, 2), corners, 2);
    corners = v128.load32_lane(curves + 4 * load<u8>(source + i, 3), corners, 3);
    const across = v128.load(weights + 4 * i);
    const above = i32x4.dot_i16x8_s(i8x16.swizzle(corners, uppersOf), across);
    const below = i32x4.dot_i16x8_s(i8x16.swizzle(corners, lowersOf), across);
    const sum = i32x4.add(i32x4.shl(above, 11), i32x4.mul(i32x4.sub(below, above), lowers));
    const blended = i32x4.shr_u(i32x4.add(sum, half), 22);
    v128.store32_lane(target + i, i8x16.swizzle(blended, lowBytes), 0);
    i += 4;
  } while (i < count);
}

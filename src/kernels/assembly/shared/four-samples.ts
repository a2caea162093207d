// Between four samples of `size` bytes (1 or 2) in memory and the four i32 lanes of a vector.

export function loadFourSamples(address: usize, size: i32): v128 {
  if (size === 2) return v128.load16x4_u(address);
  return i32x4.extend_low_i16x8_u(v128.load8x8_u(address));
}

/** Clamps each lane to the samples' range. */
export function storeFourSamples(address: usize, lanes: v128, size: i32): void {
  if (size === 2) {
    v128.store64_lane(address, i16x8.narrow_i32x4_u(lanes, lanes), 0);
  } else {
    const halves = i16x8.narrow_i32x4_s(lanes, lanes);
    v128.store32_lane(address, i8x16.narrow_i16x8_u(halves, halves), 0);
  }
}

/**
 * Rounds f32 lanes within ±2^22 to i32, ties to even; larger ones stay large. Adding 2^23 + 2^22 leaves the
 * whole part in the low bits, in far fewer instructions than a saturating conversion.
 */
export function nearestWhole(values: v128): v128 {
  const shifter = f32x4.splat(12582912);
  return i32x4.sub(f32x4.add(values, shifter), shifter);
}

// Between two f32 in memory and the two f64 lanes of a vector.

export function loadTwoFloats(address: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(address));
}

export function storeTwoFloats(address: usize, lanes: v128): void {
  v128.store64_lane(address, f32x4.demote_f64x2_zero(lanes), 0);
}

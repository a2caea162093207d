// Two i16 side by side in each 32-bit lane, as `dot_i16x8_s` takes them. Each is one instruction.

export function pairLow(a: v128, b: v128): v128 {
  return v128.shuffle<i16>(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
}

export function pairHigh(a: v128, b: v128): v128 {
  return v128.shuffle<i16>(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
}

/** In each lane, the four products of two pairs and their weights, added up. */
export function weighPairs(a: v128, aWeights: v128, b: v128, bWeights: v128): v128 {
  return i32x4.add(i32x4.dot_i16x8_s(a, aWeights), i32x4.dot_i16x8_s(b, bWeights));
}

export function narrowShifted(low: v128, high: v128, bits: i32): v128 {
  return i16x8.narrow_i32x4_s(i32x4.shr_s(low, bits), i32x4.shr_s(high, bits));
}

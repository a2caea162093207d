// Lane by lane order statistics. `T` is u8 or u16. Callers inline these, so the compiler drops the
// comparisons that a rank does not need and merges those that several ranks share.

export function least3<T>(a: v128, b: v128, c: v128): v128 {
  return v128.min<T>(v128.min<T>(a, b), c);
}

export function greatest3<T>(a: v128, b: v128, c: v128): v128 {
  return v128.max<T>(v128.max<T>(a, b), c);
}

export function middle3<T>(a: v128, b: v128, c: v128): v128 {
  return v128.max<T>(v128.min<T>(a, b), v128.min<T>(v128.max<T>(a, b), c));
}

/** The value of a constant `rank`, 0 to 4: sorts the first four, then finds the place of the fifth. */
export function ranked5<T>(rank: i32, a: v128, b: v128, c: v128, d: v128, e: v128): v128 {
  const lowAb = v128.min<T>(a, b);
  const highAb = v128.max<T>(a, b);
  const lowCd = v128.min<T>(c, d);
  const highCd = v128.max<T>(c, d);
  const innerLow = v128.max<T>(lowAb, lowCd);
  const innerHigh = v128.min<T>(highAb, highCd);
  const first = v128.min<T>(lowAb, lowCd);
  const second = v128.min<T>(innerLow, innerHigh);
  const third = v128.max<T>(innerLow, innerHigh);
  const fourth = v128.max<T>(highAb, highCd);
  if (rank === 0) return v128.min<T>(first, e);
  if (rank === 1) return v128.max<T>(first, v128.min<T>(second, e));
  if (rank === 2) return v128.max<T>(second, v128.min<T>(third, e));
  if (rank === 3) return v128.max<T>(third, v128.min<T>(fourth, e));
  return v128.max<T>(fourth, e);
}

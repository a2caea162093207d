// Interleaved 8-bit RGB to gray: floor((30 R + 59 G + 11 B + 50) / 100), exactly.

/** Eight pixels from 24 bytes, as 16-bit lanes. */
function lumaOfEight(rgb: usize): v128 {
  const low = v128.load(rgb);
  const high = v128.load(rgb, 8);
  const red = v128.or(
    i8x16.swizzle(low, i8x16(0, -1, 3, -1, 6, -1, 9, -1, -1, -1, -1, -1, -1, -1, -1, -1)),
    i8x16.swizzle(high, i8x16(-1, -1, -1, -1, -1, -1, -1, -1, 4, -1, 7, -1, 10, -1, 13, -1)),
  );
  const green = v128.or(
    i8x16.swizzle(low, i8x16(1, -1, 4, -1, 7, -1, 10, -1, -1, -1, -1, -1, -1, -1, -1, -1)),
    i8x16.swizzle(high, i8x16(-1, -1, -1, -1, -1, -1, -1, -1, 5, -1, 8, -1, 11, -1, 14, -1)),
  );
  const blue = v128.or(
    i8x16.swizzle(low, i8x16(2, -1, 5, -1, 8, -1, 11, -1, -1, -1, -1, -1, -1, -1, -1, -1)),
    i8x16.swizzle(high, i8x16(-1, -1, -1, -1, -1, -1, -1, -1, 6, -1, 9, -1, 12, -1, 15, -1)),
  );
  const sum = i16x8.add(
    i16x8.add(i16x8.mul(red, i16x8.splat(30)), i16x8.mul(green, i16x8.splat(59))),
    i16x8.mul(blue, i16x8.splat(11)),
  );
  // 5243 / 2^19 is 1/100 closely enough for sums up to 25550. q15mulr adds 2^14 before its shift,
  // which is worth 3.125 in the sum, so 47 stands for the rule's 50.
  const scaled = i16x8.q15mulr_sat_s(i16x8.add(sum, i16x8.splat(47)), i16x8.splat(5243));
  return i16x8.shr_u(scaled, 4);
}

export function luma(rgb: usize, gray: usize, pixels: i32): void {
  for (const end = gray + pixels; gray < end; rgb += 48, gray += 16) {
    const first = inline.always(lumaOfEight(rgb));
    const second = inline.always(lumaOfEight(rgb + 24));
    v128.store(gray, i8x16.narrow_i16x8_u(first, second));
  }
}

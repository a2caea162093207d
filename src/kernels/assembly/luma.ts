// Interleaved 8-bit RGB to gray: (R red + G green + B blue + bias) >> 15, with weights below 2^15.

/** Four pixels from 12 bytes, as 32-bit lanes. */
function weighFour(rgb: usize, redGreen: v128, blue: v128, bias: v128): v128 {
  const bytes = v128.load(rgb);
  const pairs = i8x16.swizzle(
    bytes,
    i8x16(0, -1, 1, -1, 3, -1, 4, -1, 6, -1, 7, -1, 9, -1, 10, -1),
  );
  const blues = i8x16.swizzle(
    bytes,
    i8x16(2, -1, -1, -1, 5, -1, -1, -1, 8, -1, -1, -1, 11, -1, -1, -1),
  );
  const sum = i32x4.add(i32x4.dot_i16x8_s(pairs, redGreen), i32x4.dot_i16x8_s(blues, blue));
  return i32x4.shr_u(i32x4.add(sum, bias), 15);
}

export function weighRgb(
  rgb: usize,
  gray: usize,
  pixels: i32,
  red: i32,
  green: i32,
  blue: i32,
  bias: i32,
): void {
  const redGreens = i32x4.splat(red | (green << 16));
  const blues = i32x4.splat(blue);
  const biases = i32x4.splat(bias);
  const end = gray + pixels;
  // V8 lifts constants out of a loop only if its body is sure to run.
  do {
    const low = i16x8.narrow_i32x4_s(
      inline.always(weighFour(rgb, redGreens, blues, biases)),
      inline.always(weighFour(rgb + 12, redGreens, blues, biases)),
    );
    const high = i16x8.narrow_i32x4_s(
      inline.always(weighFour(rgb + 24, redGreens, blues, biases)),
      inline.always(weighFour(rgb + 36, redGreens, blues, biases)),
    );
    v128.store(gray, i8x16.narrow_i16x8_u(low, high));
    rgb += 48;
    gray += 16;
  } while (gray < end);
}

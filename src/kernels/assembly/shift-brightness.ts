// Adds `after − before`, one byte a pixel, to the three channels of interleaved 8-bit RGB, in place.

/** `spread` says which pixel each of the 16 samples belongs to. Of `up` and `down`, one is 0. */
function shiftSixteen(rgb: usize, up: v128, down: v128, spread: v128): void {
  const raised = i8x16.add_sat_u(v128.load(rgb), i8x16.swizzle(up, spread));
  v128.store(rgb, i8x16.sub_sat_u(raised, i8x16.swizzle(down, spread)));
}

export function shiftBrightness(rgb: usize, before: usize, after: usize, pixels: i32): void {
  const first = i8x16(0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5);
  const second = i8x16(5, 5, 6, 6, 6, 7, 7, 7, 8, 8, 8, 9, 9, 9, 10, 10);
  const third = i8x16(10, 11, 11, 11, 12, 12, 12, 13, 13, 13, 14, 14, 14, 15, 15, 15);
  for (let i = 0; i < pixels; i += 16, rgb += 48) {
    const up = i8x16.sub_sat_u(v128.load(after + i), v128.load(before + i));
    const down = i8x16.sub_sat_u(v128.load(before + i), v128.load(after + i));
    inline.always(shiftSixteen(rgb, up, down, first));
    inline.always(shiftSixteen(rgb + 16, up, down, second));
    inline.always(shiftSixteen(rgb + 32, up, down, third));
  }
}

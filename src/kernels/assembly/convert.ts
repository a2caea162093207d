// Changes of depth and of channels. 16-bit samples are little-endian.
import { zipHighBytes, zipLowBytes } from './shared/interleave';

/** 257 v is the byte twice. */
export function widenSamples(source: usize, target: usize, count: i32): void {
  for (const end = source + count; source < end; source += 16, target += 32) {
    const bytes = v128.load(source);
    v128.store(target, zipLowBytes(bytes, bytes));
    v128.store(target, zipHighBytes(bytes, bytes), 16);
  }
}

/** round(v / 257) is (t − (t >> 8)) >> 8 with t = v + 128. */
function narrowEight(source: usize): v128 {
  const raised = i16x8.add_sat_u(v128.load(source), i16x8.splat(128));
  return i16x8.shr_u(i16x8.sub(raised, i16x8.shr_u(raised, 8)), 8);
}

export function narrowSamples(source: usize, target: usize, count: i32): void {
  const end = target + count;
  do {
    v128.store(
      target,
      i8x16.narrow_i16x8_u(
        inline.always(narrowEight(source)),
        inline.always(narrowEight(source + 16)),
      ),
    );
    source += 32;
    target += 16;
  } while (target < end);
}

export function spreadGrayBytes(gray: usize, rgb: usize, pixels: i32): void {
  const end = gray + pixels;
  do {
    const bytes = v128.load(gray);
    v128.store(rgb, i8x16.swizzle(bytes, i8x16(0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5)));
    v128.store(
      rgb,
      i8x16.swizzle(bytes, i8x16(5, 5, 6, 6, 6, 7, 7, 7, 8, 8, 8, 9, 9, 9, 10, 10)),
      16,
    );
    v128.store(
      rgb,
      i8x16.swizzle(bytes, i8x16(10, 11, 11, 11, 12, 12, 12, 13, 13, 13, 14, 14, 14, 15, 15, 15)),
      32,
    );
    gray += 16;
    rgb += 48;
  } while (gray < end);
}

/** Moves four bytes for each colour of three; the next colour overwrites the fourth. */
export function expandPaletteIndices(
  indices: usize,
  rgb: usize,
  pixels: i32,
  palette: usize,
): void {
  for (const end = indices + pixels; indices < end; indices++, rgb += 3)
    store<u32>(rgb, load<u32>(palette + 3 * <usize>load<u8>(indices)));
}

// 8-bit samples to and from planes of 32-bit floats on the same scale; see `floats/samples.ts`.
// `bytes` is an address. The kernels work on four pixels at a time.
import { loadFloats, storeFloats } from './shared/floats';

/** Rounded half up and clamped, as 32-bit lanes. NaN gives 0. */
function roundedAt(offset: usize): v128 {
  const clamped = f32x4.pmin(f32x4.pmax(f32x4.splat(0), loadFloats(offset)), f32x4.splat(255));
  // Twice the value is exact, where the value plus a half may not be.
  const halves = f32x4.floor(f32x4.add(clamped, clamped));
  // Adding 2^23 + 1 leaves one half more in the low bits, which is quicker than a conversion.
  const bits = v128.and(f32x4.add(halves, f32x4.splat(8388609)), i32x4.splat(511));
  return i32x4.shr_u(bits, 1);
}

export function rgbToFloats(bytes: usize, target: usize, count: usize, planeStep: usize): void {
  for (const end = target + count; target < end; bytes += 12, target += 4) {
    const pixels = i8x16.swizzle(
      v128.load(bytes),
      i8x16(0, 1, 2, -1, 3, 4, 5, -1, 6, 7, 8, -1, 9, 10, 11, -1),
    );
    const low = i32x4.splat(255);
    storeFloats(target, f32x4.convert_i32x4_s(v128.and(pixels, low)));
    storeFloats(target + planeStep, f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(pixels, 8), low)));
    storeFloats(target + 2 * planeStep, f32x4.convert_i32x4_s(i32x4.shr_u(pixels, 16)));
  }
}

export function grayToFloats(bytes: usize, target: usize, count: usize): void {
  for (let i: usize = 0; i < count; i += 4) {
    const samples = i32x4.extend_low_i16x8_u(v128.load8x8_u(bytes + i));
    storeFloats(target + i, f32x4.convert_i32x4_s(samples));
  }
}

export function floatsToRgb(source: usize, bytes: usize, count: usize, planeStep: usize): void {
  for (const end = source + count; source < end; source += 4, bytes += 12) {
    const red = inline.always(roundedAt(source));
    const green = i32x4.shl(inline.always(roundedAt(source + planeStep)), 8);
    const blue = i32x4.shl(inline.always(roundedAt(source + 2 * planeStep)), 16);
    const pixels = v128.or(v128.or(red, green), blue);
    v128.store(
      bytes,
      i8x16.swizzle(pixels, i8x16(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, -1, -1, -1, -1)),
    );
  }
}

export function floatsToGray(source: usize, bytes: usize, count: usize): void {
  for (let i: usize = 0; i < count; i += 4) {
    const lanes = inline.always(roundedAt(source + i));
    const packed = i8x16.swizzle(lanes, i8x16(0, 4, 8, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
    v128.store32_lane(bytes + i, packed, 0);
  }
}

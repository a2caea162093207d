// One row of error diffusion, in `direction`, from the pixel that the first three addresses point at.
// Each tap has an i32 offset, in pixels, and an f32 weight.
import { block, colorAt, indexOf } from './shared/color-search';

function toFloats(color: u32): v128 {
  const bytes = i32x4.splat(color);
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(bytes)));
}

/** An error is four f32s: 0, r, g, b. The palette is that of `nearestPrepare`. */
export function diffuseToPalette(
  rgb: usize,
  indices: usize,
  errors: usize,
  width: i32,
  direction: i32,
  offsets: usize,
  weights: usize,
  taps: i32,
): void {
  const base = block;
  const zero = f32x4.splat(0);
  for (; width > 0; width--, rgb += 3 * direction, indices += direction, errors += 16 * direction) {
    const sum = f32x4.add(inline.always(toFloats(inline.always(colorAt(rgb)))), v128.load(errors));
    const value = f32x4.pmin(f32x4.pmax(sum, zero), f32x4.splat(255));
    v128.store(errors, zero);
    // Adding 2^23 leaves the nearest whole number, the even one on a tie, in each lane's low byte.
    const rounded = f32x4.add(value, f32x4.splat(8388608));
    const color = i8x16.swizzle(rounded, i8x16(0, 4, 8, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
    const index = inline.always(indexOf(base, i32x4.extract_lane(color, 0)));
    store<u8>(indices, index);
    const error = f32x4.sub(value, inline.always(toFloats(load<u32>(base + 4 * index) & ~255)));
    for (let tap = 0; tap < 4 * taps; tap += 4) {
      const at = errors + 16 * load<i32>(offsets + tap);
      v128.store(at, f32x4.add(v128.load(at), f32x4.mul(error, v128.load32_splat(weights + tap))));
    }
  }
}

/** An error is an f64. `values` (f64) and `samples` (u8) give the nearest level by floor(2 v). */
export function diffuseToLevels(
  gray: usize,
  target: usize,
  errors: usize,
  width: i32,
  direction: i32,
  offsets: usize,
  weights: usize,
  taps: i32,
  values: usize,
  samples: usize,
): void {
  for (; width > 0; width--, gray += direction, target += direction, errors += 8 * direction) {
    const sum = f64x2.add(f64x2.splat(f64(load<u8>(gray))), v128.load64_zero(errors));
    const value = f64x2.extract_lane(
      f64x2.pmin(f64x2.pmax(sum, f64x2.splat(0)), f64x2.splat(255)),
      0,
    );
    const halves = i32(value + value);
    const error = value - load<f64>(values + 8 * halves);
    store<u8>(target, load<u8>(samples + halves));
    store<f64>(errors, 0);
    for (let tap = 0; tap < 4 * taps; tap += 4) {
      const at = errors + 8 * load<i32>(offsets + tap);
      store<f64>(at, load<f64>(at) + error * f64(load<f32>(weights + tap)));
    }
  }
}

// Matrix colour profiles on 8-bit RGB.

const CHANNEL_BYTES = 256 * 16;
const FULL_LIGHT = 16383;

/**
 * `lights` has, for each channel and sample, four 32-bit values: the red, green and blue light that
 * it adds, with 8 fraction bits, and a gap. `levels` has the result's byte for each light to 16383.
 */
export function addLights(
  source: usize,
  target: usize,
  pixels: i32,
  lights: usize,
  levels: usize,
): void {
  const none = i32x4.splat(0);
  const full = i32x4.splat(FULL_LIGHT);
  for (const end = source + 3 * pixels; source < end; source += 3, target += 3) {
    const red = v128.load(lights + 16 * <usize>load<u8>(source));
    const green = v128.load(lights + 16 * <usize>load<u8>(source, 1), CHANNEL_BYTES);
    const blue = v128.load(lights + 16 * <usize>load<u8>(source, 2), 2 * CHANNEL_BYTES);
    const sum = i32x4.shr_s(i32x4.add(i32x4.add(red, green), blue), 8);
    const light = i32x4.min_s(i32x4.max_s(sum, none), full);
    store<u8>(target, load<u8>(levels + i32x4.extract_lane(light, 0)));
    store<u8>(target, load<u8>(levels + i32x4.extract_lane(light, 1)), 1);
    store<u8>(target, load<u8>(levels + i32x4.extract_lane(light, 2)), 2);
  }
}

// Tables over 8-bit samples. Samples take three tables in turn, which are the same for gray.

function lookUpThree(source: usize, target: usize, tables: usize): void {
  const first = load<u8>(tables + load<u8>(source));
  const second = load<u8>(tables + load<u8>(source, 1), 256);
  const third = load<u8>(tables + load<u8>(source, 2), 512);
  store<u8>(target, first);
  store<u8>(target, second, 1);
  store<u8>(target, third, 2);
}

/** `tables` holds 3 × 256 bytes. A swizzle reaches only 16 entries, so single loads do best here. */
export function lookUpBytes(source: usize, target: usize, count: i32, tables: usize): void {
  for (const end = source + count; source < end; source += 6, target += 6) {
    inline.always(lookUpThree(source, target, tables));
    inline.always(lookUpThree(source + 3, target + 3, tables));
  }
}

// The layout of `ramps`. Gains and biases are 32-bit with 16 fraction bits; bounds are bytes.
// Each part is as long as the three channels take to line up with its vectors again.
const BIASES = 48;
const LOWEST = 96;
const HIGHEST = 144;

function rampFour(samples: v128, ramps: usize): v128 {
  return i32x4.shr_s(i32x4.add(i32x4.mul(samples, v128.load(ramps)), v128.load(ramps, BIASES)), 16);
}

/** `phase` is the channel of the first sample. Four or sixteen samples on, it is one more. */
function rampSixteen(source: usize, target: usize, ramps: usize, phase: i32): void {
  const low = v128.load8x8_u(source);
  const high = v128.load8x8_u(source, 8);
  const a = inline.always(rampFour(i32x4.extend_low_i16x8_u(low), ramps + 16 * phase));
  const b = inline.always(rampFour(i32x4.extend_high_i16x8_u(low), ramps + 16 * ((phase + 1) % 3)));
  const c = inline.always(rampFour(i32x4.extend_low_i16x8_u(high), ramps + 16 * ((phase + 2) % 3)));
  const d = inline.always(rampFour(i32x4.extend_high_i16x8_u(high), ramps + 16 * phase));
  const bytes = i8x16.narrow_i16x8_u(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d));
  const raised = i8x16.max_u(bytes, v128.load(ramps + 16 * phase, LOWEST));
  v128.store(target, i8x16.min_u(raised, v128.load(ramps + 16 * phase, HIGHEST)));
}

/** A table that is a straight line between two bounds: clamp((gain × sample + bias) >> 16). */
export function rampBytes(source: usize, target: usize, count: i32, ramps: usize): void {
  for (const end = source + count; source < end; source += 48, target += 48) {
    inline.always(rampSixteen(source, target, ramps, 0));
    inline.always(rampSixteen(source + 16, target + 16, ramps, 1));
    inline.always(rampSixteen(source + 32, target + 32, ramps, 2));
  }
}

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

function rampFour(source: usize, gains: v128, biases: v128): v128 {
  const spread = i8x16(0, -1, -1, -1, 1, -1, -1, -1, 2, -1, -1, -1, 3, -1, -1, -1);
  const samples = i8x16.swizzle(v128.load(source), spread);
  return i32x4.shr_s(i32x4.add(i32x4.mul(samples, gains), biases), 16);
}

/**
 * Takes every third vector, so that all begin with the channel `phase` and their constants stay in
 * registers. Four or sixteen samples on, the channel is one more.
 */
function rampPhase(source: usize, target: usize, count: i32, ramps: usize, phase: i32): void {
  const first = ramps + 16 * phase;
  const second = ramps + 16 * ((phase + 1) % 3);
  const third = ramps + 16 * ((phase + 2) % 3);
  const gains0 = v128.load(first);
  const gains1 = v128.load(second);
  const gains2 = v128.load(third);
  const biases0 = v128.load(first, BIASES);
  const biases1 = v128.load(second, BIASES);
  const biases2 = v128.load(third, BIASES);
  const lowest = v128.load(first, LOWEST);
  const highest = v128.load(first, HIGHEST);
  let i = 16 * phase;
  do {
    const a = inline.always(rampFour(source + i, gains0, biases0));
    const b = inline.always(rampFour(source + i + 4, gains1, biases1));
    const c = inline.always(rampFour(source + i + 8, gains2, biases2));
    const d = inline.always(rampFour(source + i + 12, gains0, biases0));
    const bytes = i8x16.narrow_i16x8_u(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d));
    v128.store(target + i, i8x16.min_u(i8x16.max_u(bytes, lowest), highest));
    i += 48;
  } while (i < count);
}

/** A table that is a straight line between two bounds: clamp((gain × sample + bias) >> 16). */
export function rampBytes(source: usize, target: usize, count: i32, ramps: usize): void {
  for (let phase = 0; phase < 3; phase++) rampPhase(source, target, count, ramps, phase);
}

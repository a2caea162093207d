// From a row of each JPEG component to interleaved RGB.
import { narrowShifted, pairHigh, pairLow } from './jpeg/pairs';
import { zipHighBytes, zipLowBytes } from './shared/interleave';

// JFIF's factors, less their whole parts. For every chroma they round as libjpeg's 16-bit tables do.
const RED_PER_CR: i16 = 13173;
const BLUE_PER_CB: i16 = -7471;
const GREEN_PER_CB = -22554;
const GREEN_PER_CR = 18734;

/** Sixteen pixels. */
function storeRgb(target: usize, red: v128, green: v128, blue: v128): void {
  const low = zipLowBytes(red, green);
  const high = zipHighBytes(red, green);
  // prettier-ignore
  const middle = i8x16.shuffle(low, high, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23);
  v128.store(
    target,
    v128.or(
      i8x16.swizzle(low, i8x16(0, 1, -1, 2, 3, -1, 4, 5, -1, 6, 7, -1, 8, 9, -1, 10)),
      i8x16.swizzle(blue, i8x16(-1, -1, 0, -1, -1, 1, -1, -1, 2, -1, -1, 3, -1, -1, 4, -1)),
    ),
  );
  v128.store(
    target,
    v128.or(
      i8x16.swizzle(middle, i8x16(3, -1, 4, 5, -1, 6, 7, -1, 8, 9, -1, 10, 11, -1, 12, 13)),
      i8x16.swizzle(blue, i8x16(-1, 5, -1, -1, 6, -1, -1, 7, -1, -1, 8, -1, -1, 9, -1, -1)),
    ),
    16,
  );
  v128.store(
    target,
    v128.or(
      i8x16.swizzle(high, i8x16(-1, 6, 7, -1, 8, 9, -1, 10, 11, -1, 12, 13, -1, 14, 15, -1)),
      i8x16.swizzle(blue, i8x16(10, -1, -1, 11, -1, -1, 12, -1, -1, 13, -1, -1, 14, -1, -1, 15)),
    ),
    32,
  );
}

function centered(chroma: usize): v128 {
  return i16x8.sub(v128.load8x8_u(chroma), i16x8.splat(128));
}

function redOf(y: v128, cr: v128): v128 {
  return i16x8.add(i16x8.add(y, cr), i16x8.q15mulr_sat_s(cr, i16x8.splat(RED_PER_CR)));
}

function greenOf(y: v128, cb: v128, cr: v128): v128 {
  const weights = i32x4.splat((GREEN_PER_CR << 16) | (GREEN_PER_CB & 0xffff));
  const half = i32x4.splat(0x8000);
  const low = i32x4.add(i32x4.dot_i16x8_s(pairLow(cb, cr), weights), half);
  const high = i32x4.add(i32x4.dot_i16x8_s(pairHigh(cb, cr), weights), half);
  return i16x8.add(i16x8.sub(y, cr), inline.always(narrowShifted(low, high, 16)));
}

function blueOf(y: v128, cb: v128): v128 {
  const part = i16x8.q15mulr_sat_s(cb, i16x8.splat(BLUE_PER_CB));
  return i16x8.add(i16x8.add(y, part), i16x8.add(cb, cb));
}

export function jpegYccToRgb(y: usize, cb: usize, cr: usize, target: usize, count: u32): void {
  let x: u32 = 0;
  do {
    const yLow = v128.load8x8_u(y + x);
    const cbLow = inline.always(centered(cb + x));
    const crLow = inline.always(centered(cr + x));
    const yHigh = v128.load8x8_u(y + x, 8);
    const cbHigh = inline.always(centered(cb + x + 8));
    const crHigh = inline.always(centered(cr + x + 8));
    const red = i8x16.narrow_i16x8_u(
      inline.always(redOf(yLow, crLow)),
      inline.always(redOf(yHigh, crHigh)),
    );
    const green = i8x16.narrow_i16x8_u(
      inline.always(greenOf(yLow, cbLow, crLow)),
      inline.always(greenOf(yHigh, cbHigh, crHigh)),
    );
    const blue = i8x16.narrow_i16x8_u(
      inline.always(blueOf(yLow, cbLow)),
      inline.always(blueOf(yHigh, cbHigh)),
    );
    inline.always(storeRgb(target, red, green, blue));
    target += 48;
    x += 16;
  } while (x < count);
}

export function jpegInterleave(
  red: usize,
  green: usize,
  blue: usize,
  target: usize,
  count: u32,
): void {
  for (let x: u32 = 0; x < count; x += 16)
    storeRgb(target + 3 * x, v128.load(red + x), v128.load(green + x), v128.load(blue + x));
}

/** Makes four inks of three interleaved ones, each after an XOR with `inversion`, and a row of black. */
export function jpegAddBlack(
  colors: usize,
  black: usize,
  inks: usize,
  count: u32,
  inversion: u32,
): void {
  for (let x: u32 = 0; x < count; x++) {
    const three = (load<u32>(colors + 3 * x) ^ inversion) & 0xffffff;
    store<u32>(inks + 4 * x, three | ((load<u8>(black + x) as u32) << 24));
  }
}

export function jpegCopyGray(gray: usize, target: usize, count: u32): void {
  memory.copy(target, gray, count);
}

// Moves pixels about. A stride is the distance in bytes from one row to the next, and is
// negative to walk the rows upwards.
import { zipHighBytes, zipHighQuads, zipLowBytes, zipLowQuads } from './shared/interleave';

const HALF_TRANSPOSED = memory.data(256, 16);

/** Reads four rows and interleaves their bytes. Done twice over 16 rows, it transposes them. */
function zipFour(source: usize, sourceStep: i32, target: usize, targetStep: i32): void {
  const a = v128.load(source);
  const b = v128.load(source + sourceStep);
  const c = v128.load(source + 2 * sourceStep);
  const d = v128.load(source + 3 * sourceStep);
  const lowEven = zipLowBytes(a, c);
  const lowOdd = zipLowBytes(b, d);
  const highEven = zipHighBytes(a, c);
  const highOdd = zipHighBytes(b, d);
  v128.store(target, zipLowBytes(lowEven, lowOdd));
  v128.store(target + targetStep, zipHighBytes(lowEven, lowOdd));
  v128.store(target + 2 * targetStep, zipLowBytes(highEven, highOdd));
  v128.store(target + 3 * targetStep, zipHighBytes(highEven, highOdd));
}

/**
 * Transposes in whole tiles of 16×16 bytes. Target rows are filled from the right, so with a
 * positive `targetStride` what spills over the end of one is overwritten by the next.
 */
export function transposeBytes(
  source: usize,
  sourceStride: i32,
  target: usize,
  targetStride: i32,
  columns: i32,
  rows: i32,
): void {
  for (let y = (rows - 1) & ~15; y >= 0; y -= 16) {
    for (let x = 0; x < columns; x += 16) {
      const from = source + y * sourceStride + x;
      const to = target + x * targetStride + y;
      for (let i = 0; i < 4; i++)
        inline.always(
          zipFour(from + i * sourceStride, 4 * sourceStride, HALF_TRANSPOSED + 64 * i, 16),
        );
      for (let i = 0; i < 4; i++)
        inline.always(
          zipFour(HALF_TRANSPOSED + 16 * i, 64, to + 4 * i * targetStride, targetStride),
        );
    }
  }
}

function loadFourRgb(source: usize): v128 {
  return i8x16.swizzle(
    v128.load(source),
    i8x16(0, 1, 2, -1, 3, 4, 5, -1, 6, 7, 8, -1, 9, 10, 11, -1),
  );
}

function storeFourRgb(target: usize, pixels: v128): void {
  v128.store(
    target,
    i8x16.swizzle(pixels, i8x16(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, -1, -1, -1, -1)),
  );
}

/** Transposes in whole tiles of 4×4 pixels of 3 bytes. Each target row needs 16 bytes to spare. */
export function transposeRgb(
  source: usize,
  sourceStride: i32,
  target: usize,
  targetStride: i32,
  columns: i32,
  rows: i32,
): void {
  let y = 0;
  do {
    let from = source + y * sourceStride;
    let to = target + 3 * y;
    const end = from + 3 * columns;
    do {
      const a = inline.always(loadFourRgb(from));
      const b = inline.always(loadFourRgb(from + sourceStride));
      const c = inline.always(loadFourRgb(from + 2 * sourceStride));
      const d = inline.always(loadFourRgb(from + 3 * sourceStride));
      const lowEven = zipLowQuads(a, c);
      const lowOdd = zipLowQuads(b, d);
      const highEven = zipHighQuads(a, c);
      const highOdd = zipHighQuads(b, d);
      inline.always(storeFourRgb(to, zipLowQuads(lowEven, lowOdd)));
      inline.always(storeFourRgb(to + targetStride, zipHighQuads(lowEven, lowOdd)));
      inline.always(storeFourRgb(to + 2 * targetStride, zipLowQuads(highEven, highOdd)));
      inline.always(storeFourRgb(to + 3 * targetStride, zipHighQuads(highEven, highOdd)));
      from += 12;
      to += 4 * targetStride;
    } while (from < end);
    y += 4;
  } while (y < rows);
}

const MIRROR_MASK = memory.data(16, 16);

/** Writes rows with no gaps, each with its pixels in reverse. It reads up to 15 bytes before a row. */
export function mirrorRows(
  source: usize,
  sourceStride: i32,
  target: usize,
  rowBytes: i32,
  rows: i32,
  pixelBytes: i32,
): void {
  for (let i = 0; i < 16; i++)
    store<i8>(MIRROR_MASK + i, 16 - pixelBytes * (i / pixelBytes + 1) + (i % pixelBytes));
  const mask = v128.load(MIRROR_MASK);
  const step = 16 - (16 % pixelBytes);
  for (let y = 0; y < rows; y++, source += sourceStride, target += rowBytes) {
    const last = source + rowBytes - 16;
    let x = 0;
    do {
      v128.store(target + x, i8x16.swizzle(v128.load(last - x), mask));
      x += step;
    } while (x < rowBytes);
  }
}

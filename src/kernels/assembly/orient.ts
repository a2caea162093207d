// Moves 8-bit pixels about. A stride is the distance in bytes from one row to the next, and is
// negative to walk the rows upwards.
import { zipHighBytes, zipLowBytes } from './shared/interleave';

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

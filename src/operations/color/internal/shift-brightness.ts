import type { Samples } from '../../../image/pixel-image';
import { largestOf } from '../../../image/values';
import { withSimd } from '../../../kernels/simd';

const BAND_PIXELS = 16384;

function shiftByKernel(rgb: Samples, before: Samples, after: Samples, target: Samples): boolean {
  return withSimd((simd) => {
    const [pixels, from, to] = [3, 1, 1].map((bytes) => simd.reserve(bytes * BAND_PIXELS));
    for (let start = 0; start < before.length; start += BAND_PIXELS) {
      const end = Math.min(start + BAND_PIXELS, before.length);
      simd.write(pixels, rgb.subarray(3 * start, 3 * end));
      simd.write(from, before.subarray(start, end));
      simd.write(to, after.subarray(start, end));
      simd.kernels.shiftBrightness(pixels, from, to, end - start);
      simd.read(pixels, target.subarray(3 * start, 3 * end));
    }
  });
}

/**
 * Moves each pixel's luma from `before` to `after`. Adding the same amount to red, green and blue
 * leaves Cb and Cr as they are, so this equals a trip through YCbCr.
 */
export function shiftBrightness(
  rgb: Samples,
  before: Samples,
  after: Samples,
  target: Samples,
): void {
  if (rgb.BYTES_PER_ELEMENT === 1 && shiftByKernel(rgb, before, after, target)) return;
  const max = largestOf(rgb);
  for (let pixel = 0, i = 0; pixel < before.length; pixel++) {
    const shift = after[pixel] - before[pixel];
    for (const end = i + 3; i < end; i++) target[i] = Math.min(Math.max(rgb[i] + shift, 0), max);
  }
}

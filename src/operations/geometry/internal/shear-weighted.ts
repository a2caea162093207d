// Shearing an image with alpha, with SIMD, a row at a time.
import { createAlpha, type PixelImage } from '../../../image/pixel-image';
import { withSimd } from '../../../kernels/simd';
import { hasAlpha, WeightedRows } from './weighted-rows';

/** `shiftOf` tells how many pixels a row moves right. False means that the plain loops must do the work. */
export function shearWeighted(
  image: PixelImage,
  result: PixelImage,
  shiftOf: (y: number) => number,
  progress: (fraction: number) => void,
): boolean {
  if (!hasAlpha(image)) return false;
  return withSimd((simd) => {
    const alpha = createAlpha(result);
    const [source, target] = [image, { ...result, alpha }].map(
      (each) => new WeightedRows(simd, each),
    );
    const { pixelBytes, rowBytes } = source;
    // A transparent pixel lies at each end of the row.
    const row = simd.put(new Uint8Array(rowBytes + 2 * pixelBytes)) + pixelBytes;
    const shifted = simd.reserve(target.rowBytes + 2 * pixelBytes);
    for (let y = 0; y < image.height; y++) {
      progress(y / image.height);
      const shift = shiftOf(y);
      const start = shifted + Math.floor(shift) * pixelBytes;
      source.load(y, row);
      simd.bytes(shifted, target.rowBytes).fill(0);
      simd.kernels.shiftFloats(row, start, rowBytes + pixelBytes, pixelBytes, shift % 1);
      target.store(y, shifted);
    }
    result.alpha = alpha;
  });
}

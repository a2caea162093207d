import type { PixelImage } from './pixel-image';

/** The rows from `top` on, at most `rows` of them, as an image in the same memory. */
export function stripOf(image: PixelImage, top: number, rows: number): PixelImage {
  const height = Math.min(rows, image.height - top);
  const cut = (plane: Buffer): Buffer => {
    const rowBytes = plane.length / image.height;
    return plane.subarray(top * rowBytes, (top + height) * rowBytes);
  };
  return {
    ...image,
    height,
    data: cut(image.data),
    ...(image.alpha && { alpha: cut(image.alpha) }),
  };
}

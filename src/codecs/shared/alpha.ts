import { isOpaque, type PixelImage } from '../../image/pixel-image';

/** An alpha plane that hides the pixels of one value, or undefined if there are none. */
export function alphaOfKey(pixels: Uint8Array | Uint16Array, key?: number): Buffer | undefined {
  if (key === undefined || !pixels.includes(key)) return undefined;
  const alpha = Buffer.alloc(pixels.length);
  for (let i = 0; i < pixels.length; i++) alpha[i] = pixels[i] === key ? 0 : 255;
  return alpha;
}

/** The image with this alpha, unless that hides nothing. */
export function withAlpha(image: PixelImage, alpha: Buffer | undefined): PixelImage {
  const { alpha: replaced, ...opaque } = image;
  return alpha && !isOpaque(alpha) ? { ...opaque, alpha } : opaque;
}

/** The image without its alpha, if that hides nothing. */
export function dropOpaqueAlpha(image: PixelImage): PixelImage {
  return withAlpha(image, image.alpha);
}

import { toGray } from '../../../../image/convert';
import type { PixelImage } from '../../../../image/pixel-image';
import { crop } from '../../crop';
import { resample } from '../../resample';

/** The luma, without alpha, so that scaling takes the fast path. */
export function lumaOf({ alpha, ...opaque }: PixelImage): PixelImage {
  return toGray(opaque);
}

/** An odd last row or column is dropped, so that the factor is exactly 2. */
function halve(image: PixelImage): PixelImage {
  const [width, height] = [image.width >> 1, image.height >> 1];
  const isEven = image.width % 2 === 0 && image.height % 2 === 0;
  const even = isEven ? image : crop(image, { width: 2 * width, height: 2 * height });
  return resample(even, { width, height, filter: 'triangle' });
}

/** The gray image itself, and then `halvings` ever smaller copies. */
export function pyramidOf(gray: PixelImage, halvings: number): PixelImage[] {
  const levels = [gray];
  for (let i = 0; i < halvings; i++) levels.push(halve(levels[i]));
  return levels;
}

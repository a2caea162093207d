import type { Create } from '../../../image/convert';
import {
  bytesPerPixel,
  bytesPerSample,
  createAlpha,
  createImage,
  inheritMetadata,
  type PixelImage,
} from '../../../image/pixel-image';
import { orientPlane } from './orienting/move';
import type { Axes } from './orienting/plane';

/** Exif's numbering: 1 upright, 2 mirror, 3 half turn, 4 flip, 5 transpose, 6 turn right, 7 transverse, 8 turn left. */
export type Orientation = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8;

export function axesOf(orientation: Orientation): Axes {
  return {
    swap: orientation >= 5,
    reverseX: [2, 3, 7, 8].includes(orientation),
    reverseY: [3, 4, 6, 7].includes(orientation),
  };
}

/** Turns a stored picture upright, with its alpha and dpi. */
export function orient(
  image: PixelImage,
  orientation: Orientation,
  create: Create = createImage,
): PixelImage {
  if (orientation === 1) return image;
  const axes = axesOf(orientation);
  const { width, height, data, alpha, dpi } = image;
  const result = create(axes.swap ? { ...image, width: height, height: width } : image);
  orientPlane({ data, width, height, pixelBytes: bytesPerPixel(image) }, axes, result.data);
  if (alpha) {
    result.alpha = createAlpha(result);
    orientPlane(
      { data: alpha, width, height, pixelBytes: bytesPerSample(image) },
      axes,
      result.alpha,
    );
  }
  if (axes.swap && dpi) result.dpi = { x: dpi.y, y: dpi.x };
  return inheritMetadata(result, image);
}

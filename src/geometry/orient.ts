import {
  bytesPerPixel,
  bytesPerSample,
  createAlpha,
  createImage,
  inheritMetadata,
  type PixelImage,
  type Size,
} from '../image/pixel-image';
import type { Create } from '../image/steps';

/** Exif's numbering: 1 upright, 2 mirror, 3 half turn, 4 flip, 5 transpose, 6 turn right, 7 transverse, 8 turn left. */
export type Orientation = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8;

/** How the result walks the stored picture: whether its axes are swapped, and which stored axes run backwards. */
export function axesOf(orientation: Orientation): {
  swap: boolean;
  reverseX: boolean;
  reverseY: boolean;
} {
  return {
    swap: orientation >= 5,
    reverseX: [2, 3, 7, 8].includes(orientation),
    reverseY: [3, 4, 6, 7].includes(orientation),
  };
}

function orientPlane(
  source: Buffer,
  { width, height }: Size,
  pixelBytes: number,
  orientation: Orientation,
  target: Buffer,
): Buffer {
  const { swap, reverseX, reverseY } = axesOf(orientation);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const [u, v] = [reverseX ? width - 1 - x : x, reverseY ? height - 1 - y : y];
      const [from, to] = [
        (y * width + x) * pixelBytes,
        (swap ? u * height + v : v * width + u) * pixelBytes,
      ];
      for (let b = 0; b < pixelBytes; b++) target[to + b] = source[from + b];
    }
  }
  return target;
}

/** Turns a stored picture upright, with its alpha and dpi. */
export function orient(
  image: PixelImage,
  orientation: Orientation,
  create: Create = createImage,
): PixelImage {
  if (orientation === 1) return image;
  const { swap } = axesOf(orientation);
  const result = create(swap ? { ...image, width: image.height, height: image.width } : image);
  orientPlane(image.data, image, bytesPerPixel(image), orientation, result.data);
  if (image.alpha)
    result.alpha = orientPlane(
      image.alpha,
      image,
      bytesPerSample(image),
      orientation,
      createAlpha(result),
    );
  if (swap && image.dpi) result.dpi = { x: image.dpi.y, y: image.dpi.x };
  return inheritMetadata(result, image);
}

// The colour of the places that a change of shape leaves empty.
import { toDirect, toRgb, type Create } from '../../../image/convert';
import { copyRows } from '../../../image/copy';
import {
  bytesPerSample,
  channelCount,
  createAlpha,
  paletteOf,
  type PixelImage,
  type Size,
} from '../../../image/pixel-image';
import { color, type Color, type Rectangle } from '../../../params';

export const backgroundParam = color({
  default: '#000000',
  help: 'The colour of the area that the image does not cover. A colour other than gray turns a gray image into RGB. A transparent colour, such as `#00000000`, adds an alpha channel.',
});

/** An image, and a background as one pixel and one alpha sample of its type. */
export interface Backed {
  image: PixelImage;
  pixel: Buffer;
  opacity: Buffer;
}

function encode(samples: number[], image: PixelImage): Buffer {
  // A 16-bit sample of 257 v is the byte v twice.
  return Buffer.from(samples.flatMap((v) => (bytesPerSample(image) === 2 ? [v, v] : [v])));
}

function holdInPalette(image: PixelImage, rgb: Buffer): [PixelImage, number[]] {
  const palette = paletteOf(image);
  const entries = palette.length / 3;
  for (let index = 0; index < entries; index++)
    if (rgb.equals(palette.subarray(3 * index, 3 * index + 3))) return [image, [index]];
  if (entries === 256) return [toRgb(image), [...rgb]];
  return [{ ...image, palette: Buffer.concat([palette, rgb]) }, [entries]];
}

function holdColor(image: PixelImage, [red, green, blue]: Color): [PixelImage, number[]] {
  if (image.type === 'paletted8') return holdInPalette(image, Buffer.from([red, green, blue]));
  if (channelCount(image) === 3 || red !== green || green !== blue)
    return [toRgb(image), [red, green, blue]];
  if (image.type === 'bilevel' && red % 255 === 0) return [image, [red / 255]];
  return [toDirect(image), [red]];
}

/** Converts the image as little as it takes to hold the background. */
export function withBackground(input: PixelImage, background: Color): Backed {
  const [image, samples] = holdColor(input, background);
  const opacity = background[3];
  const needsAlpha = opacity < 255 && !image.alpha;
  return {
    image: needsAlpha ? { ...image, alpha: createAlpha(image).fill(255) } : image,
    pixel: encode(samples, image),
    opacity: encode([opacity], image),
  };
}

function placePlane(
  source: Buffer,
  place: Rectangle,
  fill: Buffer,
  target: Buffer,
  { width }: Size,
): Buffer {
  const [rowBytes, stride] = [place.width * fill.length, width * fill.length];
  const start = place.top * stride + place.left * fill.length;
  const from = { bytes: source, start: 0, stride: rowBytes };
  copyRows(from, { bytes: target, start, stride }, rowBytes, place.height);
  target.fill(fill, 0, start);
  for (let y = 1; y < place.height; y++)
    target.fill(fill, start + (y - 1) * stride + rowBytes, start + y * stride);
  return target.fill(fill, start + (place.height - 1) * stride + rowBytes);
}

/** A larger canvas of the background with the image on it. `canvas` is in the image's pixels. */
export function placeOnBackground(
  { image, pixel, opacity }: Backed,
  canvas: Rectangle,
  create: Create,
): PixelImage {
  const result = create({ ...image, width: canvas.width, height: canvas.height });
  const place = { left: -canvas.left, top: -canvas.top, width: image.width, height: image.height };
  placePlane(image.data, place, pixel, result.data, result);
  if (image.alpha)
    result.alpha = placePlane(image.alpha, place, opacity, createAlpha(result), result);
  return result;
}

// Brings an image to the depth that `bitDepth` asks for.
import { flatten } from '../../image/alpha';
import { narrow, toDirect, toGray, widen } from '../../image/convert';
import { applyTables } from '../../image/lookup';
import { paletteOf, type PixelImage } from '../../image/pixel-image';
import type { Color } from '../../params';

/** Whether the image is paletted, and has a colour that is not gray. */
function hasColorPalette(image: PixelImage): boolean {
  return (
    image.type === 'paletted8' &&
    paletteOf(image).some((value, i, palette) => value !== palette[i - (i % 3)])
  );
}

/** A palette of colours stays, if that many bits can count them. */
export function keepsPalette(image: PixelImage, depth: number): boolean {
  return depth <= 8 && hasColorPalette(image) && paletteOf(image).length / 3 <= 2 ** depth;
}

/** Gray or RGB at 8 or 16 bits. */
export function toWholeBytes(image: PixelImage, depth: number): PixelImage {
  const isGray = image.type === 'paletted8' && !hasColorPalette(image);
  return (depth === 16 ? widen : narrow)(isGray ? toGray(image) : toDirect(image));
}

/** The nearest of the gray levels that 1, 2 or 4 bits hold, for each pixel. */
export function toGrayLevels(image: PixelImage, depth: number, background: Color): Buffer {
  const { data } = narrow(toGray(flatten(image, background)));
  const table = new Uint8Array(256).map((_, gray) => Math.round((gray * (2 ** depth - 1)) / 255));
  const levels = Buffer.alloc(data.length);
  applyTables(data, levels, [table]);
  return levels;
}

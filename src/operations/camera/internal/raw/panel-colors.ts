// Which of a panel's colours each pixel gets.
import { flatten } from '../../../../image/alpha';
import { narrow, toGray } from '../../../../image/convert';
import { isOpaque, paletteOf, type PixelImage } from '../../../../image/pixel-image';
import type { Color } from '../../../../params';
import { builtInPalette, type PaletteName } from '../../../quantize/internal/palettes';
import { paletteMap } from '../../../quantize/palette-map';

export interface ColorOptions {
  palette?: PaletteName | 'custom';
  colors?: Color[];
  background: Color;
}

/** By distance in RGB, the gray edges of text would be orange on a seven-colour panel. */
export const colorMatch = 'perceptual';

/** A palette colour further than this from the background, in any channel, is another colour. */
const SAME_COLOR_LEVELS = 64;

/** Transparent pixels take the image's own colour that is nearest to what shows there. */
function flattenIndices(
  image: PixelImage,
  background: Color,
  warn: (text: string) => void,
): Buffer {
  const { data, alpha } = image;
  if (!alpha || isOpaque(alpha)) return data;
  const palette = paletteOf(image);
  const colors = Array.from({ length: palette.length / 3 }, (_, i) => [
    ...palette.subarray(3 * i, 3 * i + 3),
  ]);
  const isBackground = (color: number[]): boolean =>
    color.every((part, c) => Math.abs(part - background[c]) <= SAME_COLOR_LEVELS);
  if (!colors.some(isBackground)) {
    warn(
      "the image's palette does not have the background colour, so transparent pixels get another colour. Set palette to the panel's colours",
    );
  }
  const indices = paletteMap(flatten(image, background), {
    palette: 'custom',
    colors,
    colorMatch,
  }).data;
  // A palette may hold a colour twice, and an opaque pixel keeps its own index.
  for (let i = 0; i < indices.length; i++) if (alpha[i] === 255) indices[i] = data[i];
  return indices;
}

/**
 * For each pixel, its colour's place in the given palette. Without one, it is a paletted image's own
 * index, or else its gray level from 0 to `highest`.
 */
export function panelEntries(
  image: PixelImage,
  { palette, colors, background }: ColorOptions,
  highest: number,
  warn: (text: string) => void,
): Uint8Array {
  if (palette) return paletteMap(flatten(image, background), { palette, colors, colorMatch }).data;
  if (image.type === 'paletted8') return flattenIndices(image, background, warn);
  const { data } = narrow(toGray(flatten(image, background)));
  const levels = Uint8Array.from({ length: 256 }, (_, gray) => Math.round((gray * highest) / 255));
  const entries = new Uint8Array(data.length);
  for (let i = 0; i < data.length; i++) entries[i] = levels[data[i]];
  return entries;
}

export function hasPalette(image: PixelImage, name: PaletteName): boolean {
  return image.palette?.equals(builtInPalette(name)) ?? false;
}

import type { Create } from '../../../image/convert';
import { applyTables } from '../../../image/lookup';
import { createImage, samplesOf, type PixelImage } from '../../../image/pixel-image';
import { ColorList } from '../../quantize/internal/color-list';
import { colorAt, toPalette } from '../../quantize/internal/packed-color';

const MAX_COLORS = 256;
/** In a list that stays nearly empty, colours seldom share a slot. */
const LIST_CAPACITY = 8 * MAX_COLORS;

/** Numbers the colours as they first appear, and lists them. It gives up at one too many. */
function numberColors(rgb: Uint8Array, numbers: Uint8Array): number[] | undefined {
  const list = new ColorList(LIST_CAPACITY);
  for (let i = 0; i < numbers.length; i++) {
    const place = list.placeOf(colorAt(rgb, i));
    if (place === MAX_COLORS) return undefined;
    numbers[i] = place;
  }
  return [...list.colors.subarray(0, list.size)];
}

/** An `rgb24` image as `paletted8`, its colours sorted by red, green and blue; nothing if they are too many. */
export function indexColors(
  image: PixelImage,
  create: Create = createImage,
): PixelImage | undefined {
  const { width, height } = image;
  const numbers = new Uint8Array(width * height);
  const colors = numberColors(image.data, numbers);
  if (!colors) return undefined;
  const sorted = colors.toSorted((a, b) => a - b);
  const ranks = new Uint8Array(MAX_COLORS);
  ranks.set(colors.map((color) => sorted.indexOf(color)));
  const result = create({ type: 'paletted8', width, height, palette: toPalette(sorted) });
  applyTables(numbers, samplesOf(result), [ranks]);
  return result;
}

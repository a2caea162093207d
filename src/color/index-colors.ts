import { createImage, samplesOf, type PixelImage } from '../image/pixel-image';
import { applyTables } from '../image/lookup';
import type { Create } from '../image/steps';
import { colorAt, slotOf, toPalette } from '../quantize/packed-color';

const MAX_COLORS = 256;
const SLOT_BITS = 12;
const EMPTY = -1;

/** Numbers the colours as they first appear, and lists them. It gives up at one too many. */
function numberColors(rgb: Uint8Array, numbers: Uint8Array): number[] | undefined {
  const colors: number[] = [];
  const slotColors = new Int32Array(2 ** SLOT_BITS).fill(EMPTY);
  const slotNumbers = new Uint8Array(slotColors.length);
  for (let i = 0; i < numbers.length; i++) {
    const color = colorAt(rgb, i);
    let slot = slotOf(color, 32 - SLOT_BITS);
    while (slotColors[slot] !== color) {
      if (slotColors[slot] !== EMPTY) {
        slot = (slot + 1) % slotColors.length;
        continue;
      }
      if (colors.length === MAX_COLORS) return undefined;
      slotColors[slot] = color;
      slotNumbers[slot] = colors.push(color) - 1;
    }
    numbers[i] = slotNumbers[slot];
  }
  return colors;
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

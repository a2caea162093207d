import { defineOperation } from '../../define/operation';
import { PixelwireError } from '../../errors';
import { copyPixels, narrow, type Create } from '../../image/convert';
import { maxSample, type PixelImage } from '../../image/pixel-image';
import { indexColors } from './internal/index-colors';

/** Each sample is its own index. */
function indexGrays(image: PixelImage, create: Create): PixelImage {
  const max = maxSample(image);
  const palette = Buffer.from(
    Array.from({ length: 3 * (max + 1) }, (_, i) => (Math.floor(i / 3) * 255) / max),
  );
  return copyPixels({ ...image, type: 'paletted8', palette }, create);
}

export const toPaletted8 = defineOperation({
  id: 'to-paletted8',
  paletteLabel: 'to palette image',
  summary: 'Converts an image with at most 256 colours to a palette image.',
  help: 'A gray image gets a palette of all 256 grays. A colour image gets the colours that it uses. 16 bits are rounded to 8 first. An image with more colours causes an error, so reduce them first, for example with `pw-median-cut`.',
  params: {},
  apply(input, _params, { create }) {
    if (input.type === 'paletted8') return input;
    const image = narrow(input);
    const result = image.type === 'rgb24' ? indexColors(image, create) : indexGrays(image, create);
    if (result) return result;
    throw new PixelwireError(
      'PW_INPUT',
      'expected an image of at most 256 colours, got one with more; reduce its colours first, for example with pw-median-cut',
    );
  },
});

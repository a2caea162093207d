import { defineOperation } from '../../define/operation';
import type { PixelImage } from '../../image/pixel-image';
import { colorsInUse } from './internal/colors-in-use';

export const countColors = defineOperation({
  id: 'count-colors',
  summary: 'Counts how many different colours the image has.',
  help: 'Alpha is ignored. Palette entries that are unused or repeated are not counted. An image with up to 256 colours fits in a palette without loss: see `pw-to-paletted8`.',
  gives: 'The number of colours.',
  analysis: true,
  params: {},
  apply: (image: PixelImage) => colorsInUse(image).size,
});

import { defineOperation } from '../../define/operation';
import type { PixelImage } from '../../image/pixel-image';
import { colorsInUse } from './internal/colors-in-use';

export const countColors = defineOperation({
  id: 'count-colors',
  summary: 'Counts the distinct colours of the pixels.',
  help: 'Alpha plays no part, and palette entries that are unused or repeated add nothing. Up to 256 colours fit a palette with no loss: see `pw-to-paletted8`.',
  gives: 'The number of colours.',
  analysis: true,
  params: {},
  apply: (image: PixelImage) => colorsInUse(image).size,
});

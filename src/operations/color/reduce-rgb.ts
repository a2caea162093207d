import { defineOperation } from '../../define/operation';
import { toRgb } from '../../image/convert';
import type { PixelImage } from '../../image/pixel-image';
import { pointCost } from './internal/point';
import { keepTopBits, topBitsParams } from './internal/top-bits';

export const reduceRgb = defineOperation({
  id: 'reduce-rgb',
  paletteLabel: 'posterize',
  summary: 'Reduces red, green and blue to a few levels each, as on a poster.',
  help: 'The result is `rgb24`, or `rgb48` for more than 8 bits. Smooth areas get visible bands. To hide them, use `pw-ordered-dither` instead.',
  label: '{bits} bits',
  starters: { bits: 3 },
  params: topBitsParams,
  inPlace: true,
  isRowwise: () => true,
  cost: (image: PixelImage) => pointCost(image) * (image.type === 'rgb24' ? 1 : 4),
  apply: (image, { bits }, { create }) =>
    keepTopBits(toRgb(image), bits, bits <= 8 ? 'rgb24' : 'rgb48', create),
});

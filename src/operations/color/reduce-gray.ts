import { defineOperation } from '../../define/operation';
import { toGray } from '../../image/convert';
import { pointCost } from './internal/point';
import { keepTopBits, topBitsParams } from './internal/top-bits';

export const reduceGray = defineOperation({
  id: 'reduce-gray',
  paletteLabel: 'fewer grays',
  summary: 'Reduces the image to a few shades of gray.',
  help: 'A colour image becomes gray first. One bit gives a `bilevel` image. Smooth areas get visible bands. To hide them, use `pw-error-diffusion` instead.',
  label: '{bits} bits',
  starters: { bits: 2 },
  params: topBitsParams,
  inPlace: true,
  isRowwise: () => true,
  cost: pointCost,
  apply(image, { bits }, { create }) {
    const gray = toGray(image);
    return keepTopBits(gray, bits, bits === 1 ? 'bilevel' : gray.type, create);
  },
});

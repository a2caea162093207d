import { defineOperation } from '../../define/operation';
import { toGray } from '../../image/convert';
import { pointCost } from './internal/point';
import { keepTopBits, topBitsParams } from './internal/top-bits';

export const reduceGray = defineOperation({
  id: 'reduce-gray',
  summary: 'Leaves only a few shades of gray.',
  help: 'Colour becomes gray first. One bit gives a `bilevel` image. `pw-error-diffusion` hides the bands that this leaves.',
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

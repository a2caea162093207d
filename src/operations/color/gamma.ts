import { defineOperation } from '../../define/operation';
import { number } from '../../params';
import { mapSamples, pointCost } from './internal/point';

export const gamma = defineOperation({
  id: 'gamma',
  summary: 'Brightens or darkens the mid-tones, leaving black and white as they are.',
  help: 'It brings out a dark frame with less haze than `pw-brightness` does.',
  label: '{gamma}',
  params: {
    gamma: number({
      above: 0,
      max: 10,
      default: 1,
      slider: [0.1, 4],
      help: 'Above 1 brightens, below 1 darkens.',
    }),
  },
  inPlace: true,
  isRowwise: () => true,
  cost: pointCost,
  apply: (image, { gamma }, { create }) =>
    // The tiniest gammas have an infinite reciprocal, and 1 ** Infinity is NaN.
    mapSamples(image, (v, max) => (v === max ? max : max * (v / max) ** (1 / gamma)), create),
});

import { defineOperation } from '../../define/operation';
import { number } from '../../params';
import { mapSamples, pointCost } from './internal/point';

export const gamma = defineOperation({
  id: 'gamma',
  paletteLabel: 'gamma / shadows',
  summary: 'Brightens or darkens the mid-tones, and leaves black and white as they are.',
  help: 'Use it to brighten a dark frame. The result looks less hazy than with `pw-brightness`.',
  label: '{gamma}',
  params: {
    gamma: number({
      above: 0,
      max: 10,
      default: 1,
      slider: [0.1, 4],
      help: 'Values above 1 make the image brighter. Values below 1 make it darker.',
    }),
  },
  inPlace: true,
  isRowwise: () => true,
  cost: pointCost,
  apply: (image, { gamma }, { create }) =>
    // The tiniest gammas have an infinite reciprocal, and 1 ** Infinity is NaN.
    mapSamples(image, (v, max) => (v === max ? max : max * (v / max) ** (1 / gamma)), create),
});

import { defineOperation } from '../../define/operation';
import { number } from '../../params';
import { mapSamples, move, pointCost } from './internal/point';

export const brightness = defineOperation({
  id: 'brightness',
  summary: 'Fades the image towards white or towards black.',
  help: 'To lift the shadows and keep black as it is, use `pw-gamma`.',
  label: '{brightness}%',
  params: {
    brightness: number({
      min: -100,
      max: 100,
      default: 0,
      unit: '%',
      help: 'Above 0 brightens, up to white at 100. Below 0 darkens, down to black at −100.',
    }),
  },
  inPlace: true,
  isRowwise: () => true,
  cost: pointCost,
  apply: (image, { brightness }, { create }) =>
    mapSamples(image, (v, max) => move(v, brightness, max), create),
});

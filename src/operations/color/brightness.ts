import { defineOperation } from '../../define/operation';
import { number } from '../../params';
import { mapSamples, move, pointCost } from './internal/point';

export const brightness = defineOperation({
  id: 'brightness',
  summary: 'Makes the image brighter or darker, by fading it towards white or black.',
  help: 'To brighten the shadows while black stays black, use `pw-gamma`.',
  label: '{brightness}%',
  params: {
    brightness: number({
      min: -100,
      max: 100,
      default: 0,
      unit: '%',
      help: 'Values above 0 make the image brighter, and 100 makes it white. Values below 0 make it darker, and −100 makes it black.',
    }),
  },
  inPlace: true,
  isRowwise: () => true,
  cost: pointCost,
  apply: (image, { brightness }, { create }) =>
    mapSamples(image, (v, max) => move(v, brightness, max), create),
});

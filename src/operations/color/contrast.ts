import { defineOperation } from '../../define/operation';
import { number } from '../../params';
import { mapSamples, pointCost } from './internal/point';

/** At 100 the gain is infinite, and clamping leaves only 0 and `max`: no sample lies at the middle. */
function stretch(v: number, percent: number, max: number): number {
  const distance = v - max / 2;
  return (
    max / 2 +
    (percent <= 0 ? (distance * (100 + percent)) / 100 : (distance * 100) / (100 - percent))
  );
}

export const contrast = defineOperation({
  id: 'contrast',
  summary: 'Moves the tones away from the middle gray, or towards it.',
  help: '`pw-normalize` and `pw-equalize` choose the amount from the image itself.',
  label: '{contrast}%',
  params: {
    contrast: number({
      min: -100,
      max: 100,
      default: 0,
      unit: '%',
      help: 'Above 0 is harder: 50 doubles the contrast, and 100 leaves only the extremes. Below 0 is flatter, down to plain gray at −100.',
    }),
  },
  inPlace: true,
  isRowwise: () => true,
  cost: pointCost,
  apply: (image, { contrast }, { create }) =>
    mapSamples(image, (v, max) => stretch(v, contrast, max), create),
});

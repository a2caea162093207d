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
  summary:
    'Raises or lowers the contrast, by moving the tones away from middle gray or towards it.',
  help: '`pw-normalize`, `pw-equalize` and `pw-clahe` choose the amount automatically for each image.',
  label: '{contrast}%',
  params: {
    contrast: number({
      min: -100,
      max: 100,
      default: 0,
      unit: '%',
      help: 'Values above 0 give more contrast: 50 doubles it, and 100 leaves only the darkest and the brightest value. Values below 0 give less contrast, and −100 makes the image plain gray.',
    }),
  },
  inPlace: true,
  isRowwise: () => true,
  cost: pointCost,
  apply: (image, { contrast }, { create }) =>
    mapSamples(image, (v, max) => stretch(v, contrast, max), create),
});

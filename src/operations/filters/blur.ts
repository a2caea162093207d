import { defineOperation } from '../../define/operation';
import { number } from '../../params';
import { filterByAveraging } from './internal/averaging';
import { gaussianFilter } from './internal/gaussian';
import { borderParams } from './internal/neighborhood';

export const MAX_SIGMA = 1000;

export const blur = defineOperation({
  id: 'blur',
  summary: 'Softens the image with a Gaussian blur.',
  help: 'A strong blur takes no more time than a slight one. To blur only a part of the picture, use `pw-mask`. To remove noise and keep edges sharp, use `pw-median`.',
  label: 'σ {sigma}',
  params: {
    sigma: number({
      above: 0,
      max: MAX_SIGMA,
      default: 2,
      unit: 'px',
      slider: [0.5, 30],
      label: 'Strength',
      help: 'The standard deviation (sigma) of the blur. Larger values give a softer picture. One point spreads about three times this far.',
    }),
    ...borderParams,
  },
  apply: (image, { sigma, ...border }, context) =>
    filterByAveraging(image, border, context, gaussianFilter(sigma)),
});

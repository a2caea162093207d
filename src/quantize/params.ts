// The parameters that several quantizers share.
import { boolean, choice, integer } from '../params';
import { METHOD_NAMES } from './median-boxes';

export const DEFAULT_REFINE_ROUNDS = 4;

export const paletteSize = integer({
  min: 1,
  max: 256,
  default: 256,
  unit: 'colours',
  help: 'The most colours in the result. An image with no more than this keeps its own.',
});

export const method = choice(METHOD_NAMES, {
  default: 'weighted-average',
  advanced: true,
  help: 'The colour that a box starts with: the mean of its distinct colours, the mean of its pixels, or its middle colour.',
});

export const truecolorOutput = boolean({
  default: false,
  advanced: true,
  help: 'Gives the same colours as `rgb24` instead of `paletted8`.',
});

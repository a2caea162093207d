import { defineOperation } from '../../define/operation';
import { directTypeOf } from '../../image/convert';
import { maxSample, type PixelImage } from '../../image/pixel-image';
import { choice, matrix, number, type ParamValues } from '../../params';
import { applyKernel, kernelCost } from './internal/apply-kernel';
import { naturalDivisor, type Kernel } from './internal/kernel';
import { borderParams } from './internal/neighborhood';

// prettier-ignore
const PRESETS = {
  'blur': [[1, 1, 1], [1, 1, 1], [1, 1, 1]],
  'sharpen': [[0, -1, 0], [-1, 5, -1], [0, -1, 0]],
  'edge-detection': [[-1, -1, -1], [-1, 8, -1], [-1, -1, -1]],
  'emboss': [[1, 1, 0], [1, 0, -1], [0, -1, -1]],
  'psychedelic-distillation': [
    [0, -1, -2, -3, -4],
    [0, -1,  3,  2,  1],
    [0, -1, 10,  2,  1],
    [0, -1,  3,  2,  1],
    [0, -1, -2, -3, -4],
  ],
  'lithograph': [
    [-1,  -1,  -1,  -1, -1],
    [-1, -10, -10, -10, -1],
    [-1, -10,  98, -10, -1],
    [-1, -10, -10, -10, -1],
    [-1,  -1,  -1,  -1, -1],
  ],
  'horizontal-sobel': [[-1, 0, 1], [-2, 0, 2], [-1, 0, 1]],
  'vertical-sobel': [[-1, -2, -1], [0, 0, 0], [1, 2, 1]],
  'horizontal-prewitt': [[-1, 0, 1], [-1, 0, 1], [-1, 0, 1]],
  'vertical-prewitt': [[-1, -1, -1], [0, 0, 0], [1, 1, 1]],
};

/** Keeps every sum finite. */
const WEIGHT_RANGE = { min: -1e15, max: 1e15 };

const params = {
  kernel: choice([...(Object.keys(PRESETS) as (keyof typeof PRESETS)[]), 'custom'], {
    default: 'blur',
    label: 'Effect',
    help: 'Choose a ready-made matrix, or choose `custom` to type your own.',
  }),
  matrix: matrix({
    ...WEIGHT_RANGE,
    oddSides: true,
    shownWhen: { kernel: ['custom'] },
    help: 'The rows of weights. The number of rows and the number of columns must be odd. The matrix is laid on the image as it is written, with its centre on each pixel.',
  }),
  divisor: number({
    nonZero: true,
    optional: true,
    placeholder: 'as suits the kernel',
    label: 'Divide by',
    help: 'The weighted sum is divided by this number, so larger values give a darker picture. If it is empty, it is 9 for `blur` and 1 for the other ready-made matrices. For `custom`, it is the sum of the weights, or 1 if that sum is 0.',
  }),
  bias: number({
    optional: true,
    placeholder: 'as suits the kernel',
    label: 'Then add',
    help: 'This number is added to each resulting sample. A middle gray makes negative results visible. If it is empty, it is a middle gray for `emboss`, and 0 for all others.',
  }),
  ...borderParams,
};

function kernelFor(image: PixelImage, given: ParamValues<typeof params>): Kernel {
  const { kernel } = given;
  const weights = kernel === 'custom' ? given.matrix : PRESETS[kernel];
  const keepsBrightness = kernel === 'custom' || kernel === 'blur';
  const midGray = (maxSample({ type: directTypeOf(image) }) + 1) / 2;
  return {
    matrix: weights,
    divisor: given.divisor ?? (keepsBrightness ? naturalDivisor(weights) : 1),
    bias: given.bias ?? (kernel === 'emboss' ? midGray : 0),
  };
}

export const convolve = defineOperation({
  id: 'convolve',
  paletteLabel: 'convolve / edges',
  summary: 'Sharpens, blurs, embosses or finds edges with a matrix of weights.',
  help: `The neighbours of each sample are multiplied by the weights and added up. The sum is divided by \`divisor\`, and then \`bias\` is added.

If the matrix computes an average, transparent pixels count less, and the alpha channel is smoothed too. Any other matrix leaves the alpha channel unchanged.

More weights take more time. For a strong blur, \`pw-blur\` and \`pw-mean\` are faster.`,
  label: '{kernel}',
  starters: { matrix: '1 2 1 / 2 4 2 / 1 2 1' },
  params,
  cost: (image: PixelImage, given) => kernelCost(image, kernelFor(image, given)),
  apply: (image, given, context) => applyKernel(image, kernelFor(image, given), given, context),
});

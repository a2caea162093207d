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
    help: 'A ready-made matrix, or `custom` for your own.',
  }),
  matrix: matrix({
    ...WEIGHT_RANGE,
    oddSides: true,
    shownWhen: { kernel: ['custom'] },
    help: 'Rows of weights, with an odd width and height. It lies on the image as written, centred on each pixel.',
  }),
  divisor: number({
    nonZero: true,
    optional: true,
    placeholder: 'as suits the kernel',
    help: 'Divides the weighted sum; larger darkens. By default 9 for `blur`, 1 for the other presets, and for `custom` the sum of the weights (1 if that is 0).',
  }),
  bias: number({
    optional: true,
    placeholder: 'as suits the kernel',
    help: 'Added to each result, in sample units. Mid-gray shows negative results, and is the default for `emboss`; otherwise the default is 0.',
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
  summary: 'Sharpens, blurs, embosses or finds edges with a matrix of weights.',
  help: `Each sample becomes the weighted sum of its neighbours, divided by \`divisor\`, plus \`bias\`. A matrix that averages weights colour by alpha and smooths the alpha too; any other leaves alpha as it is.

The time grows with the number of weights. For a wide blur, \`pw-blur\` and \`pw-mean\` are quicker.`,
  label: '{kernel}',
  starters: { matrix: '1 2 1 / 2 4 2 / 1 2 1' },
  params,
  cost: (image: PixelImage, given) => kernelCost(image, kernelFor(image, given)),
  apply: (image, given, context) => applyKernel(image, kernelFor(image, given), given, context),
});

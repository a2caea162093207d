import { defineOperation } from '../../define/operation';
import type { PixelImage } from '../../image/pixel-image';
import { boolean, choice, matrix, onlyWhen, type ParamValues } from '../../params';
import { diffuseColor } from './internal/dither/diffuse-color';
import { diffuseGray } from './internal/dither/diffuse-gray';
import { ErrorRing } from './internal/dither/error-ring';
import { customTaps, TEMPLATE_NAMES, templateTaps } from './internal/dither/templates';
import { inkParams, inksOf } from './internal/inks';
import { paletteOfLevels } from './internal/palettes';
import {
  channelBits,
  colorMatch,
  FITS_A_PALETTE,
  grayBits,
  paletteSize,
  truecolorOutput,
} from './internal/params';
import { palettedResult, perceptual, rgbOf } from './internal/remap';
import { medianCutPalette, medianCutParams } from './median-cut';
import { octreePalette } from './octree';
import { fixedPalette, paletteMap, paletteMapParams } from './palette-map';
import { popularPalette } from './popularity';

const ADAPTIVE = ['median-cut', 'octree', 'popularity'] as const;
const COLORED = [...ADAPTIVE, 'uniform-palette', 'palette-map'] as const;

const params = {
  quantizer: choice(['gray', ...COLORED], {
    default: 'gray',
    choiceLabels: {
      gray: 'black and white, or grays',
      'median-cut': 'the image (median cut)',
      octree: 'the image (octree)',
      popularity: 'the image (most frequent)',
      'uniform-palette': 'even steps of red, green and blue',
      'palette-map': 'a fixed palette, such as e-paper',
    },
    label: 'Colours from',
    help: 'Which colours the result may have. `gray` gives black and white, or evenly spaced grays. `palette-map` gives a fixed palette, such as that of an e-paper panel. `median-cut`, `octree` and `popularity` choose a palette that suits the image, and `uniform-palette` has even steps. Each works like the node of the same name.',
  }),
  ...onlyWhen({ quantizer: ['gray'] }, { grayBits: grayBits(1) }),
  ...onlyWhen({ quantizer: ADAPTIVE }, { paletteSize }),
  ...onlyWhen({ quantizer: ['median-cut'] }, medianCutParams),
  ...onlyWhen({ quantizer: ['uniform-palette'] }, channelBits(6)),
  ...onlyWhen({ quantizer: ['palette-map'] }, paletteMapParams),
  ...onlyWhen({ quantizer: COLORED }, { colorMatch }),
  ...onlyWhen({ quantizer: ['palette-map'], colorMatch: ['perceptual'] }, inkParams),
  template: choice([...TEMPLATE_NAMES, 'custom'], {
    default: 'floyd-steinberg',
    label: 'Dither method',
    help: 'How the error of a pixel is shared among its neighbours. `floyd-steinberg` gives the finest dots. `atkinson` drops a quarter of the error, which gives more contrast and cleaner light areas.',
  }),
  weights: matrix({
    columns: 4,
    integer: true,
    min: -1e6,
    max: 1e6,
    shownWhen: { template: ['custom'] },
    help: 'Give one row `[dx, dy, numerator, denominator]` for each neighbour that gets a share of the error. The neighbour must lie to the right or in a later row.',
  }),
  serpentine: boolean({
    default: false,
    label: 'Zigzag rows',
    help: 'Processes every second row from right to left. This breaks up diagonal streaks.',
  }),
  ...onlyWhen({ quantizer: COLORED }, { truecolorOutput }),
};

type ChoosePalette = (rgb: Uint8Array, values: ParamValues<typeof params>) => Buffer;

const PALETTES: Record<(typeof COLORED)[number], ChoosePalette> = {
  'median-cut': medianCutPalette,
  octree: (rgb, { paletteSize }) => octreePalette(rgb, paletteSize),
  popularity: (rgb, { paletteSize }) => popularPalette(rgb, paletteSize),
  'uniform-palette': (_, bits) => paletteOfLevels(bits),
  'palette-map': (_, values) => fixedPalette(values),
};

export const errorDiffusion = defineOperation({
  id: 'error-diffusion',
  paletteLabel: 'dither: diffusion',
  summary: 'Reduces the colours, and keeps the tones with a fine pattern of dots (dithering).',
  help: `This is the best-looking dither for a photo on e-paper, on a receipt printer or in a GIF. Each pixel takes the nearest colour, and passes the remaining error on to its neighbours.

Resize the image first, because resizing afterwards spoils the dots. For a colour panel, take the colours from a fixed palette (\`palette-map\`), choose the panel's palette, and use \`perceptual\` colour matching.

The dots change everywhere from frame to frame. For video, \`pw-ordered-dither\` is steadier and faster.`,
  label: '{quantizer}',
  starters: {
    ...paletteMap.starters,
    inkColors: ['#202020', '#c8c8c8', '#902020'],
    weights: '1 0 7 16 / -1 1 3 16 / 0 1 5 16 / 1 1 1 16',
  },
  params,
  rules: [FITS_A_PALETTE],
  apply(image: PixelImage, values, context) {
    const { quantizer, template, truecolorOutput } = values;
    const taps = template === 'custom' ? customTaps(values.weights) : templateTaps(template);
    const ring = new ErrorRing(image, taps, values.serpentine);
    if (quantizer === 'gray') return diffuseGray(image, values.grayBits, ring, context);
    const rgb = rgbOf(image);
    const palette = PALETTES[quantizer](rgb, values);
    return palettedResult(image, { palette, truecolorOutput }, context.create, (indices) => {
      const job = { rgb, palette, ring, indices };
      if (values.colorMatch === 'rgb') return diffuseColor(job, context.progress);
      const inks = inksOf(palette, values.palette, values);
      perceptual().diffusePerceptually(job, inks, context.progress);
    });
  },
});

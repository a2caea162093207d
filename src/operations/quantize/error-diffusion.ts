import { defineOperation } from '../../define/operation';
import type { PixelImage } from '../../image/pixel-image';
import { boolean, choice, matrix, onlyWhen, type ParamValues } from '../../params';
import { diffuseColor } from './internal/dither/diffuse-color';
import { diffuseGray } from './internal/dither/diffuse-gray';
import { ErrorRing } from './internal/dither/error-ring';
import { customTaps, TEMPLATE_NAMES, templateTaps } from './internal/dither/templates';
import { paletteOfLevels } from './internal/palettes';
import {
  channelBits,
  FITS_A_PALETTE,
  grayBits,
  paletteSize,
  truecolorOutput,
} from './internal/params';
import { palettedResult, rgbOf } from './internal/remap';
import { medianCutPalette, medianCutParams } from './median-cut';
import { octreePalette } from './octree';
import { fixedPalette, paletteMap, paletteMapParams } from './palette-map';
import { popularPalette } from './popularity';

const ADAPTIVE = ['median-cut', 'octree', 'popularity'] as const;
const COLORED = [...ADAPTIVE, 'uniform-palette', 'palette-map'] as const;

const params = {
  quantizer: choice(['gray', ...COLORED], {
    default: 'gray',
    help: 'Where the colours come from: evenly spaced grays, or the palette that the node of that name would use.',
  }),
  ...onlyWhen({ quantizer: ['gray'] }, { grayBits: grayBits(1) }),
  ...onlyWhen({ quantizer: ADAPTIVE }, { paletteSize }),
  ...onlyWhen({ quantizer: ['median-cut'] }, medianCutParams),
  ...onlyWhen({ quantizer: ['uniform-palette'] }, channelBits(6)),
  ...onlyWhen({ quantizer: ['palette-map'] }, paletteMapParams),
  template: choice([...TEMPLATE_NAMES, 'custom'], {
    default: 'floyd-steinberg',
    help: 'How the error is shared out. `floyd-steinberg` has the finest grain. `atkinson` drops a quarter of it, for more contrast and cleaner highlights.',
  }),
  weights: matrix({
    columns: 4,
    integer: true,
    min: -1e6,
    max: 1e6,
    shownWhen: { template: ['custom'] },
    help: 'A row `[dx, dy, numerator, denominator]` for each pixel that gets a share of the error. It must lie to the right or in a later row.',
  }),
  serpentine: boolean({
    default: false,
    help: 'Runs every other row from right to left, which breaks up diagonal streaks.',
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
  summary:
    "Reduces the colours and hands each pixel's error on to its neighbours, so that tones are kept.",
  help: `The best-looking dither for a photo on e-paper, on a receipt printer or in a GIF. Resize first: scaling afterwards spoils the grain. For a colour panel, choose \`palette-map\` and the panel's palette.

The grain changes all over from frame to frame. For video, \`pw-ordered-dither\` is steadier and quicker.`,
  label: '{quantizer}',
  starters: { ...paletteMap.starters, weights: '1 0 7 16 / -1 1 3 16 / 0 1 5 16 / 1 1 1 16' },
  params,
  rules: [FITS_A_PALETTE],
  apply(image: PixelImage, values, context) {
    const { quantizer, template, truecolorOutput } = values;
    const taps = template === 'custom' ? customTaps(values.weights) : templateTaps(template);
    const ring = new ErrorRing(image, taps, values.serpentine);
    if (quantizer === 'gray') return diffuseGray(image, values.grayBits, ring, context);
    const rgb = rgbOf(image);
    const palette = PALETTES[quantizer](rgb, values);
    return palettedResult(image, { palette, truecolorOutput }, context.create, (indices) =>
      diffuseColor({ rgb, palette, ring, indices }, context.progress),
    );
  },
});

import type { PixelImage } from '../../image/pixel-image';
import { defineOperation } from '../../operation/define';
import { boolean, choice, matrix, onlyWhen, type ParamValues } from '../../params';
import { medianCutPalette, medianCutParams } from '../median-cut';
import { octreePalette } from '../octree';
import { fixedPalette, paletteMapParams } from '../palette-map';
import { paletteOfLevels } from '../palettes';
import { channelBits, FITS_A_PALETTE, grayBits, paletteSize, truecolorOutput } from '../params';
import { popularPalette } from '../popularity';
import { palettedResult, rgbOf } from '../remap';
import { diffuseColor } from './diffuse-color';
import { diffuseGray } from './diffuse-gray';
import { ErrorRing } from './error-ring';
import { customTaps, TEMPLATE_NAMES, templateTaps } from './templates';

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

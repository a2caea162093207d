import { defineOperation } from '../../define/operation';
import type { PixelImage } from '../../image/pixel-image';
import { integer, type ParamValues } from '../../params';
import { sampleColors } from './internal/color-sample';
import { refinePalette } from './internal/k-means';
import { colorOfBox, medianBoxes } from './internal/median-boxes';
import { toPalette } from './internal/packed-color';
import { DEFAULT_REFINE_ROUNDS, method, paletteSize, truecolorOutput } from './internal/params';
import { quantize } from './internal/remap';

export const medianCutParams = {
  method,
  refine: integer({
    min: 0,
    max: 32,
    default: DEFAULT_REFINE_ROUNDS,
    unit: 'rounds',
    advanced: true,
    label: 'Refinement',
    help: 'Each round moves every palette colour to the average of its pixels (k-means). More rounds take longer and match the image a little better. 0 keeps the starting colours.',
  }),
};

export function medianCutPalette(
  rgb: Uint8Array,
  { paletteSize, method, refine }: ParamValues<typeof medianCutParams> & { paletteSize: number },
): Buffer {
  const sample = sampleColors(rgb);
  const colors = medianBoxes(sample, paletteSize).map((box) => colorOfBox(box, method));
  return toPalette([...new Set(refinePalette(sample, colors, refine))]);
}

export const medianCut = defineOperation({
  id: 'median-cut',
  paletteLabel: 'reduce colours',
  summary: 'Reduces the number of colours, with a palette that is chosen to suit the image.',
  help: `Try this node first when you need fewer colours. It uses the median cut method: it divides the image's colours into groups, and always splits the group with the most error next. Each pixel then takes the nearest of the groups' colours. Alpha is passed on and does not affect the palette.

If smooth areas show bands, use \`pw-error-diffusion\` or \`pw-contour-removal\`. For a fixed palette, use \`pw-palette-map\`.`,
  label: '{paletteSize} colours',
  params: { paletteSize, ...medianCutParams, truecolorOutput },
  apply: (image: PixelImage, params, context) =>
    quantize(image, (rgb) => medianCutPalette(rgb, params), context, params),
});

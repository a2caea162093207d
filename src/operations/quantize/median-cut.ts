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
    help: 'Rounds of k-means that move each colour to the mean of its pixels. More is slower and a little closer; 0 keeps what `method` picked.',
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
  summary: 'Reduces the image to a palette that is chosen to suit it.',
  help: `The quantizer to try first. It splits the image's colours into boxes, the one with the most error first, and gives each pixel the nearest of the boxes' colours. Alpha is passed on and plays no part in the choice.

If smooth areas show bands, use \`pw-error-diffusion\` or \`pw-contour-removal\`. For a fixed palette, use \`pw-palette-map\`.`,
  label: '{paletteSize} colours',
  params: { paletteSize, ...medianCutParams, truecolorOutput },
  apply: (image: PixelImage, params, context) =>
    quantize(image, (rgb) => medianCutPalette(rgb, params), context, params.truecolorOutput),
});

import { defineOperation } from '../../define/operation';
import type { PixelImage } from '../../image/pixel-image';
import { choice, colors, type ParamValues } from '../../params';
import { builtInPalette, PALETTE_NAMES } from './internal/palettes';
import { quantize } from './internal/remap';

export const paletteMapParams = {
  palette: choice([...PALETTE_NAMES, 'custom'], {
    default: 'websafe',
    help: 'A built-in palette, or your own. The `epaper` ones begin with black and white; `bwr` adds red, and `bwy` yellow.',
  }),
  colors: colors({
    minItems: 1,
    maxItems: 256,
    shownWhen: { palette: ['custom'] },
    help: "The palette's colours, in the order of their indices.",
  }),
};

export function fixedPalette({ palette, colors }: ParamValues<typeof paletteMapParams>): Buffer {
  if (palette !== 'custom') return builtInPalette(palette);
  return Buffer.from(colors.flatMap((color) => color.slice(0, 3)));
}

export const paletteMap = defineOperation({
  id: 'palette-map',
  summary: 'Gives each pixel the nearest colour of a fixed palette.',
  help: `Nearest means the least distance in RGB, and the lowest index on a tie. The result carries the whole palette in its order, so an index means the same in every frame.

This suits text and charts. A photo looks better through \`pw-error-diffusion\`, which has the same palettes.`,
  label: '{palette}',
  starters: { colors: ['#000000', '#ffffff', '#cc3311', '#ee9944'] },
  params: paletteMapParams,
  apply: (image: PixelImage, params, context) =>
    quantize(image, () => fixedPalette(params), context),
});

import { defineOperation } from '../../define/operation';
import type { PixelImage } from '../../image/pixel-image';
import { choice, colors, type ParamValues } from '../../params';
import { builtInPalette, PALETTE_NAMES } from './internal/palettes';
import { colorMatch } from './internal/params';
import { quantize } from './internal/remap';

export const paletteMapParams = {
  palette: choice([...PALETTE_NAMES, 'custom'], {
    default: 'websafe',
    help: 'Choose a built-in palette, or `custom` for your own. The `epaper` palettes are for e-paper panels. In their names, `b` is black, `w` is white, `r` is red and `y` is yellow. `epaper-6` is for Spectra 6 panels, and `epaper-7` is for ACeP panels. The colour palettes among them begin with black and white.',
  }),
  colors: colors({
    minItems: 1,
    maxItems: 256,
    shownWhen: { palette: ['custom'] },
    label: 'Colours',
    help: 'The colours of your palette. The first one gets the index 0.',
  }),
};

export function fixedPalette({ palette, colors }: ParamValues<typeof paletteMapParams>): Buffer {
  if (palette !== 'custom') return builtInPalette(palette);
  return Buffer.from(colors.flatMap((color) => color.slice(0, 3)));
}

export const paletteMap = defineOperation({
  id: 'palette-map',
  paletteLabel: 'fixed palette',
  summary: 'Gives each pixel the nearest colour of a fixed palette.',
  help: `The result carries the whole palette in its order, so an index means the same colour in every frame. If two colours are equally near, the earlier one is taken.

This suits text and charts. A photo looks better with \`pw-error-diffusion\`, which has the same palettes.`,
  label: '{palette}',
  starters: { colorMatch: 'perceptual', colors: ['#000000', '#ffffff', '#cc3311', '#ee9944'] },
  params: { ...paletteMapParams, colorMatch },
  apply: (image: PixelImage, params, context) =>
    quantize(image, () => fixedPalette(params), context, params),
});

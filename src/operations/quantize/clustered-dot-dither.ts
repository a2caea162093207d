import { defineOperation } from '../../define/operation';
import { toGray } from '../../image/convert';
import type { PixelImage } from '../../image/pixel-image';
import { choice, integer, onlyWhen } from '../../params';
import { grayLevels } from './internal/dither/diffuse-gray';
import { CLUSTERED, customRanks, SAMPLE_RANKS } from './internal/dither/ranks';
import { applyRanks } from './internal/dither/threshold-matrix';

const SPOTS = ['round', 'diamond', 'line'] as const;
const CELL_SIDE = {
  min: 2,
  max: 1024,
  default: 8,
  unit: 'px',
  slider: [2, 32],
  shownWhen: { pattern: SPOTS },
} as const;

export const clusteredDotDither = defineOperation({
  id: 'clustered-dot-dither',
  paletteLabel: 'dither: halftone',
  summary: 'Turns the image into black dots that are larger in dark areas, as in a newspaper.',
  help: `Large dots print well on printers that smear or lose single pixels, such as thermal and laser printers. A larger pattern shows more tones and less detail.

On a screen or on e-paper, \`pw-error-diffusion\` looks finer.`,
  label: '{pattern}',
  starters: { ranks: SAMPLE_RANKS },
  params: {
    pattern: choice(['order-3', 'order-4', 'order-8', ...SPOTS, 'custom'], {
      default: 'order-3',
      help: 'The `order` patterns are grids of dots at 45 degrees. `order-3` is the finest, and `order-8` is the coarsest. `round`, `diamond` and `line` put one spot of that shape in each cell.',
    }),
    cellWidth: integer({
      ...CELL_SIDE,
      help: 'The horizontal distance from one spot to the next.',
    }),
    cellHeight: integer({ ...CELL_SIDE, help: 'The vertical distance from one spot to the next.' }),
    ...onlyWhen({ pattern: ['custom'] }, { ranks: customRanks }),
  },
  apply(image: PixelImage, { pattern, cellWidth, cellHeight, ...params }, context) {
    const ranks = pattern === 'custom' ? params.ranks : CLUSTERED[pattern](cellWidth, cellHeight);
    const { type, samples } = grayLevels(1);
    return applyRanks(toGray(image), ranks, [samples], context.create({ ...image, type }), context);
  },
});

import { simdCost } from '../../define/cost';
import { defineOperation } from '../../define/operation';
import { toGray } from '../../image/convert';
import { LUMA_WEIGHTS } from '../../image/luma';
import { number, sumAtMost } from '../../params';

const [RED, GREEN, BLUE] = LUMA_WEIGHTS;

export const rgbToGray = defineOperation({
  id: 'rgb-to-gray',
  paletteLabel: 'grayscale',
  summary: 'Turns a colour image into shades of gray.',
  help: `Each gray is a weighted sum of red, green and blue. The default weights follow how bright each colour looks to the eye. The weights 1, 0 and 0 give the red channel alone. The weights may add up to 1 at most.

A 16-bit colour image becomes \`gray16\`, and other colour images become \`gray8\`. Gray and bilevel images pass through unchanged. If you always need the same type, use \`pw-to-gray8\`.`,
  params: {
    redWeight: number({
      min: 0,
      max: 1,
      default: RED,
      help: 'Higher values make red areas lighter.',
    }),
    greenWeight: number({
      min: 0,
      max: 1,
      default: GREEN,
      help: 'Higher values make green areas lighter.',
    }),
    blueWeight: number({
      min: 0,
      max: 1,
      default: BLUE,
      help: 'Higher values make blue areas lighter.',
    }),
  },
  rules: [sumAtMost(1, { redWeight: 1, greenWeight: 1, blueWeight: 1 })],
  needs: (_size, { redWeight, greenWeight, blueWeight }) =>
    redWeight === RED && greenWeight === GREEN && blueWeight === BLUE
      ? { isLumaEnough: true }
      : undefined,
  isRowwise: () => true,
  cost: simdCost(0.15),
  apply: (image, { redWeight, greenWeight, blueWeight }, context) =>
    image.type === 'bilevel'
      ? image
      : toGray(image, context.create, [redWeight, greenWeight, blueWeight]),
});

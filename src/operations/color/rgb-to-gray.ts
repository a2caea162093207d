import { simdCost } from '../../define/cost';
import { defineOperation } from '../../define/operation';
import { toGray } from '../../image/convert';
import { LUMA_WEIGHTS } from '../../image/luma';
import { number, sumAtMost } from '../../params';

const [RED, GREEN, BLUE] = LUMA_WEIGHTS;

export const rgbToGray = defineOperation({
  id: 'rgb-to-gray',
  summary: 'Turns a colour image into shades of gray.',
  help: `Each gray is a weighted sum of red, green and blue. The defaults follow how bright the eye finds each; 1, 0, 0 picks the red channel alone. The weights may add up to 1 at most.

16-bit colour gives \`gray16\`, other colour \`gray8\`. Gray and bilevel images pass through; \`pw-to-gray8\` gives one type whatever comes in.`,
  params: {
    redWeight: number({ min: 0, max: 1, default: RED, help: 'Higher makes reds lighter.' }),
    greenWeight: number({ min: 0, max: 1, default: GREEN, help: 'Higher makes greens lighter.' }),
    blueWeight: number({ min: 0, max: 1, default: BLUE, help: 'Higher makes blues lighter.' }),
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

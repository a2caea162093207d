import { defineOperation } from '../../define/operation';
import { parameterError } from '../../errors';
import { flatten as layOnColor } from '../../image/alpha';
import type { PixelImage } from '../../image/pixel-image';
import { color } from '../../params';

const MILLISECONDS_PER_MEGAPIXEL = 15;

export const flatten = defineOperation({
  id: 'flatten',
  paletteLabel: 'fill transparency',
  summary: 'Lays the image on a background colour, so that nothing is transparent any more.',
  help: `Put it before a node that dithers or reduces colours. Those nodes pass the transparency on, and they work on the hidden colour of a transparent pixel, which is often black.

The result has no alpha. An image with no transparent pixels stays as it is. Otherwise a \`paletted8\` image becomes RGB, and a \`bilevel\` image becomes gray. A gray image becomes RGB if the background is not gray.`,
  label: '{background}',
  params: {
    background: color({
      default: '#ffffff',
      help: 'The colour that shows through the transparent parts. It must not be transparent itself.',
    }),
  },
  setsAlpha: true,
  cost: ({ alpha, width, height }: PixelImage) =>
    alpha ? (MILLISECONDS_PER_MEGAPIXEL * width * height) / 1e6 : 0,
  apply(image, { background }) {
    if (background[3] !== 255)
      throw parameterError('background', 'a colour that is not transparent', background);
    return layOnColor(image, background);
  },
});

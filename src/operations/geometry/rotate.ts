import { defineOperation } from '../../define/operation';
import { copyPixels, toDirect } from '../../image/convert';
import type { Size } from '../../image/pixel-image';
import { boolean, number } from '../../params';
import { backgroundParam, withBackground } from './internal/background';
import { orient } from './internal/orient';
import { warpOnBackground } from './internal/warp';
import type { Projection } from './internal/warping/projection';

/** The orientations of one, two and three quarter turns clockwise. */
const QUARTER_TURNS = [6, 3, 8] as const;
// Keeps the last bits of a sine from adding a row.
const SIZE_SLACK = 1e-6;

function boundingSize({ width, height }: Size, cos: number, sin: number): Size {
  const extent = (along: number, across: number): number =>
    Math.ceil(along * Math.abs(cos) + across * Math.abs(sin) - SIZE_SLACK);
  return { width: extent(width, height), height: extent(height, width) };
}

/** Turns each point of the result back about the centre. */
function turnBack(image: Size, result: Size, cos: number, sin: number): Projection {
  const [x, y] = [result.width / 2, result.height / 2];
  return {
    u: [cos, sin, image.width / 2 - cos * x - sin * y],
    v: [-sin, cos, image.height / 2 + sin * x - cos * y],
    w: [0, 0, 1],
  };
}

export const rotate = defineOperation({
  id: 'rotate',
  summary: 'Rotates the image around its centre by any angle.',
  help: 'Use it to straighten the picture of a tilted camera. Neighbouring pixels are blended, so a bilevel image becomes gray and a paletted image becomes RGB. `pw-rotate-90-left`, `pw-rotate-90-right` and `pw-rotate-180` keep the type.',
  label: '{angle}°',
  params: {
    angle: number({
      default: 0,
      unit: '°',
      slider: [-180, 180],
      help: 'A positive angle turns the image clockwise. A negative angle turns it anticlockwise.',
    }),
    grow: boolean({
      default: false,
      label: 'Keep corners',
      help: 'Makes the result large enough for the whole image. If this is off, the size stays the same and the corners are cut off.',
    }),
    background: backgroundParam,
  },
  apply(input, { angle, grow, background }, context) {
    const backed = withBackground(toDirect(input), background);
    const { image } = backed;
    const degrees = ((angle % 360) + 360) % 360;
    if (degrees === 0) return copyPixels(image, context.create);
    const fillsResult = grow || degrees === 180 || image.width === image.height;
    if (degrees % 90 === 0 && fillsResult)
      return orient(image, QUARTER_TURNS[degrees / 90 - 1], context.create);

    const radians = (degrees * Math.PI) / 180;
    const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
    const size = grow
      ? boundingSize(image, cos, sin)
      : { width: image.width, height: image.height };
    return warpOnBackground(backed, turnBack(image, size, cos, sin), size, context);
  },
});

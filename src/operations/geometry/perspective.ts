import { defineOperation } from '../../define/operation';
import { parameterError } from '../../errors';
import { toDirect } from '../../image/convert';
import type { Size } from '../../image/pixel-image';
import { boxParams, integer, points, readBoxes, type Point } from '../../params';
import { backgroundParam, withBackground } from './internal/background';
import { warp, warpOnBackground } from './internal/warp';
import type { Linear, Projection } from './internal/warping/projection';

/** A corner whose triangle is this many times smaller than another's is a straight line. */
const FLATTEST = 1e100;

/** Twice the signed area of the triangle at each corner: all of one sign if the shape is convex. */
function cornerAreas(corners: Point[]): number[] {
  return corners.map(([x, y], i) => {
    const [[nextX, nextY], [lastX, lastY]] = [corners[(i + 1) % 4], corners[(i + 3) % 4]];
    return (nextX - x) * (lastY - y) - (nextY - y) * (lastX - x);
  });
}

/** The projection that takes the corners of `size` to `corners`. */
function projectOnto(corners: Point[], { width, height }: Size): Projection {
  const areas = cornerAreas(corners);
  const isConvex = areas.every((area) => area / areas[2] > 0 && area / areas[2] < FLATTEST);
  if (!isConvex) {
    throw parameterError(
      'corners',
      'a convex shape, in the order top left, top right, bottom right, bottom left',
      corners,
    );
  }
  // In homogeneous coordinates the corners form a parallelogram when each is weighted by the area opposite it.
  const weights = corners.map((_, i) => areas[(i + 2) % 4] / areas[2]);
  const through = (values: number[]): Linear => {
    const [topLeft, topRight, , bottomLeft] = values.map((value, i) => value * weights[i]);
    return [(topRight - topLeft) / width, (bottomLeft - topLeft) / height, topLeft];
  };
  return {
    u: through(corners.map(([x]) => x)),
    v: through(corners.map(([, y]) => y)),
    w: through([1, 1, 1, 1]),
  };
}

/** The longer of each two opposite sides, so that no detail is lost, scaled to a side that is given. */
function sizeOfResult(corners: Point[], { width, height }: Partial<Size>): Size {
  const [top, right, bottom, left] = corners.map(([x, y], i) => {
    const [nextX, nextY] = corners[(i + 1) % 4];
    return Math.hypot(nextX - x, nextY - y);
  });
  const [across, down] = [Math.max(top, bottom), Math.max(left, right)];
  const scale = width ? width / across : height ? height / down : 1;
  const whole = (side: number): number => Math.max(1, Math.round(side * scale));
  return { width: width ?? whole(across), height: height ?? whole(down) };
}

const SIDE = { min: 1, optional: true, unit: 'px', placeholder: 'from the corners' } as const;

export const perspective = defineOperation({
  id: 'perspective',
  summary:
    'Straightens the area between four corners into a rectangle. Use it for a meter or a page that is seen at an angle.',
  help: `The corners are measured from the outer edge of the image. For example, the whole of a 640×480 image is \`[[0, 0], [640, 0], [640, 480], [0, 480]]\`. Corners may lie outside the image. If you start the list at another corner, the result is rotated.

Neighbouring pixels are blended, so a bilevel image becomes gray and a paletted image becomes RGB. If you want a result of less than half the natural size, leave the size empty and add \`pw-resample\` after this node. That keeps fine patterns from flickering.`,
  starters: { corners: '[[60,30],[280,20],[310,230],[20,210]]' },
  params: {
    corners: points({
      minItems: 4,
      maxItems: 4,
      unitsKey: 'units',
      help: 'Four points `[x, y]`: top left, top right, bottom right, bottom left. They can be in pixels or in fractions of the image.',
    }),
    units: boxParams.units,
    width: integer({
      ...SIDE,
      help: 'The width of the result. If it is empty, it is the length of the top or the bottom side, whichever is longer. If you give a height, that length is scaled to match.',
    }),
    height: integer({
      ...SIDE,
      help: 'The height of the result. If it is empty, it is the length of the left or the right side, whichever is longer. If you give a width, that length is scaled to match.',
    }),
    background: backgroundParam,
  },
  apply(input, { corners: given, units, background, ...wanted }, context) {
    const [{ zone }] = readBoxes('corners', [given], input, { units, warn: context.warn });
    const corners = zone as Point[];
    const size = sizeOfResult(corners, wanted);
    const projection = projectOnto(corners, size);
    const backed = withBackground(toDirect(input), background);
    const isInside = corners.every(
      ([x, y]) => x >= 0 && y >= 0 && x <= input.width && y <= input.height,
    );
    return isInside
      ? warp(backed.image, projection, size, context)
      : warpOnBackground(backed, projection, size, context);
  },
});

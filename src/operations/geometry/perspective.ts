import { defineOperation } from '../../define/operation';
import { parameterError } from '../../errors';
import { toDirect } from '../../image/convert';
import type { Size } from '../../image/pixel-image';
import { integer, points, type Point } from '../../params';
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
  summary: 'Straightens four corners into a rectangle, as for a meter or a page seen at an angle.',
  help: `Corners count from the image's outer edge: the whole of a 640×480 image is \`[[0, 0], [640, 0], [640, 480], [0, 480]]\`. They may lie outside it. Starting the list at another corner turns the result.

Pixels are blended, so bilevel images come out gray and paletted ones RGB. For a result under half the natural size, leave the size empty and follow with \`pw-resample\`, which keeps fine patterns from shimmering.`,
  starters: { corners: '[[60,30],[280,20],[310,230],[20,210]]' },
  params: {
    corners: points({
      minItems: 4,
      maxItems: 4,
      help: 'Four points `[x, y]`: top left, top right, bottom right, bottom left.',
    }),
    width: integer({
      ...SIDE,
      help: 'The width of the result. By default the longer of the top and bottom sides, in proportion to a given height.',
    }),
    height: integer({
      ...SIDE,
      help: 'The height of the result. By default the longer of the left and right sides, in proportion to a given width.',
    }),
    background: backgroundParam,
  },
  apply(input, { corners, background, ...wanted }, context) {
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

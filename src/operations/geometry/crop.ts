import { defineOperation } from '../../define/operation';
import { PixelwireError } from '../../errors';
import { copyRows } from '../../image/copy';
import { wholeOf } from '../../image/excerpt';
import {
  bytesPerPixel,
  bytesPerSample,
  createAlpha,
  type PixelImage,
  type Size,
} from '../../image/pixel-image';
import {
  boolean,
  boxList,
  boxParams,
  integer,
  list,
  minUnless,
  readBoxes,
  roundEdges,
  type ParamValues,
  type Rectangle,
} from '../../params';

function copyRectangle(
  source: Buffer,
  sourceWidth: number,
  pixelBytes: number,
  area: Rectangle,
  target: Buffer,
): Buffer {
  const rowBytes = area.width * pixelBytes;
  const stride = sourceWidth * pixelBytes;
  const from = { bytes: source, start: area.top * stride + area.left * pixelBytes, stride };
  copyRows(from, { bytes: target, start: 0, stride: rowBytes }, rowBytes, area.height);
  return target;
}

/** The part of `area` that lies in the image. Its width or height is 0 or less if there is none. */
export function clipRectangle(area: Rectangle, { width, height }: Size): Rectangle {
  const [left, top] = [Math.max(area.left, 0), Math.max(area.top, 0)];
  return {
    left,
    top,
    width: Math.min(area.left + area.width, width) - left,
    height: Math.min(area.top + area.height, height) - top,
  };
}

export function outsideError(area: Rectangle, image: Size, wayOut: string): PixelwireError {
  const got = `left ${area.left}, top ${area.top}, width ${area.width}, height ${area.height}`;
  return new PixelwireError(
    'PW_PARAMETER',
    `the rectangle must lie inside the ${image.width}×${image.height} image, got ${got}; ${wayOut}`,
  );
}

const SIDE = {
  unit: 'px',
  takesDecimals: true,
  takesPercent: true,
  shownWhen: { box: [''] },
} as const;

const params = {
  box: list({
    ...boxList,
    optional: true,
    label: "Detector's box",
    placeholder: 'use the numbers below',
    help: "A detector's box to cut out, usually from the message. It replaces the four numbers. If there are several boxes, the first is used.",
  }),
  left: integer({
    ...SIDE,
    default: 0,
    help: 'The left edge. It can be negative only with `clip`.',
  }),
  top: integer({ ...SIDE, default: 0, help: 'The top edge. It can be negative only with `clip`.' }),
  width: integer({ ...SIDE, min: 1, help: 'The width of the rectangle.' }),
  height: integer({ ...SIDE, min: 1, help: 'The height of the rectangle.' }),
  clip: boolean({
    default: false,
    label: 'Clip to image',
    help: "If the rectangle reaches outside the image, this keeps the part that is inside. A detector's boxes often need it.",
  }),
  ...boxParams,
};

type Params = ParamValues<typeof params>;

/** With a percentage among the four numbers, each of them is read by itself. */
function withPercentages(size: Size, { left, top, width, height, units }: Params): Rectangle {
  const pixels = (value: number | string, side: number): number => {
    if (typeof value === 'string') return (parseFloat(value) * side) / 100;
    const isFraction = units === 'fractions' || (units === 'auto' && Math.abs(value) < 1);
    return isFraction ? value * side : value;
  };
  return roundEdges({
    left: pixels(left, size.width),
    top: pixels(top, size.height),
    width: pixels(width, size.width),
    height: pixels(height, size.height),
  });
}

function wantedIn(size: Size, params: Params, warn?: (text: string) => void): Rectangle {
  const { box, left, top, width, height, units } = params;
  const numbers = { left, top, width, height };
  if (!box && Object.values(numbers).some((each) => typeof each === 'string'))
    return withPercentages(size, params);
  if (!box && units !== 'fractions' && Object.values(numbers).every(Number.isInteger))
    return numbers;
  const boxes = readBoxes(box ? 'box' : 'rectangle', box ?? numbers, size, { ...params, warn });
  if (boxes.length === 0) {
    throw new PixelwireError(
      'PW_PARAMETER',
      'box must hold a box, got an empty list; if a detector may find nothing, use pw-crop-boxes',
    );
  }
  if (boxes.length > 1)
    warn?.('There are several boxes, and only the first is cut out. pw-crop-boxes cuts out all.');
  const { area } = boxes[0];
  if (!box && Math.min(width, height) < 1 && area.width === width && area.height === height) {
    throw new PixelwireError(
      'PW_PARAMETER',
      `width and height must be at least 1 pixel, got ${width} and ${height}; to use fractions, give all four numbers as fractions`,
    );
  }
  return roundEdges(area);
}

function areaIn(size: Size, params: Params, warn?: (text: string) => void): Rectangle {
  const wanted = wantedIn(size, params, warn);
  const area = clipRectangle(wanted, size);
  if (area.width < 1 || area.height < 1) throw outsideError(wanted, size, 'no part of it does');
  if (!params.clip && (area.width < wanted.width || area.height < wanted.height))
    throw outsideError(wanted, size, 'turn on clip to cut it to the image');
  return area;
}

/** The most that the result can measure, without reading a box. */
function largestResult(image: Size, { box, width, height, units }: Params): Size {
  const isInPixels = !box && units !== 'fractions' && Math.max(width, height) >= 2;
  if (!isInPixels) return image;
  return { width: Math.min(width, image.width), height: Math.min(height, image.height) };
}

export const crop = defineOperation({
  id: 'crop',
  summary: 'Cuts a rectangle out of the image.',
  help: "Give the rectangle as four numbers, or take `box` from a detector's message. The numbers may have decimals: each edge then moves to the nearest pixel. They may also be fractions or percentages of the image, such as 0.25 or `25%`.",
  label: '{width}×{height}',
  starters: { width: 320, height: 240 },
  reports: {
    crop: 'Only with `box`: the rectangle that was cut out, as `{left, top, width, height}` in pixels.',
  },
  params,
  rules: [minUnless('left', 0, 'clip'), minUnless('top', 0, 'clip')],
  cost(image: PixelImage, params) {
    const { width, height } = largestResult(image, params);
    return (
      (width * height * bytesPerPixel(image)) / 4e6 + height / 1e4 + (params.box?.length ?? 0) / 200
    );
  },
  needs: (size, params) => ({ rectangle: areaIn(size, params) }),
  apply(image, params, context) {
    const { whole, left, top } = context.excerpt ?? wholeOf(image);
    const area = areaIn(whole, params, context.warn);
    if (params.box) context.report('crop', { ...area });
    area.left -= left;
    area.top -= top;
    const result = context.create({ ...image, width: area.width, height: area.height });
    copyRectangle(image.data, image.width, bytesPerPixel(image), area, result.data);
    if (image.alpha) {
      result.alpha = copyRectangle(
        image.alpha,
        image.width,
        bytesPerSample(image),
        area,
        createAlpha(result),
      );
    }
    return result;
  },
});

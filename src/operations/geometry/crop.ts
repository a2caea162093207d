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
import { boolean, integer, minUnless, type Rectangle } from '../../params';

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

function areaIn(size: Size, { clip, ...wanted }: Rectangle & { clip: boolean }): Rectangle {
  const area = clipRectangle(wanted, size);
  if (area.width < 1 || area.height < 1) throw outsideError(wanted, size, 'no part of it does');
  if (!clip && (area.width < wanted.width || area.height < wanted.height))
    throw outsideError(wanted, size, 'turn on clip to cut it to the image');
  return area;
}

export const crop = defineOperation({
  id: 'crop',
  summary: 'Cuts a rectangle out of the image.',
  label: '{width}×{height}',
  starters: { width: 320, height: 240 },
  params: {
    left: integer({
      default: 0,
      unit: 'px',
      help: 'The left edge, from 0. Negative only with `clip`.',
    }),
    top: integer({
      default: 0,
      unit: 'px',
      help: 'The top edge, from 0. Negative only with `clip`.',
    }),
    width: integer({ min: 1, unit: 'px', help: 'The width of the result.' }),
    height: integer({ min: 1, unit: 'px', help: 'The height of the result.' }),
    clip: boolean({
      default: false,
      help: "Cuts a rectangle that reaches outside down to the image, as a detector's boxes often need.",
    }),
  },
  rules: [minUnless('left', 0, 'clip'), minUnless('top', 0, 'clip')],
  cost: (image: PixelImage, { width, height }) =>
    (Math.min(width * height, image.width * image.height) * bytesPerPixel(image)) / 4e6 +
    Math.min(height, image.height) / 1e4,
  needs: (size, params) => ({ rectangle: areaIn(size, params) }),
  apply(image, params, context) {
    const { whole, left, top } = context.excerpt ?? wholeOf(image);
    const area = areaIn(whole, params);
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

import { defineOperation } from '../../define/operation';
import { describe, PixelwireError, toPixelwireError } from '../../errors';
import { toDirectType } from '../../image/convert';
import { copyRows } from '../../image/copy';
import { recognizeImage, toPixelImage, type RecognizedImage } from '../../image/input';
import { createImage, type PixelImage, type Size } from '../../image/pixel-image';
import { checkPixels } from '../../limits';
import { texts, type Color } from '../../params';
import { brightness } from '../color/brightness';
import { annotate } from '../draw/annotate';
import { composite } from '../draw/composite';
import { pad } from '../geometry/pad';
import { resample } from '../geometry/resample';
import { gridParams, layOutGrid, splitItems } from './internal/grid-layout';

export const MAX_CELLS = 1024;
const ABSENT_NOTICE = 'No picture';
const ABSENT_COLOR: Color = [48, 48, 48, 255];
const NOTICE_STYLE = { color: '#ffffff', background: '#c62828', anchor: 'center' } as const;
/** In percent, so that nobody takes an old picture for a live one. */
const NOTICE_DIMMING = -55;
const FONT = { perSide: 1 / 16, least: 10, most: 96, lineHeight: 1.4 };

type Cell = RecognizedImage | undefined;

/** Names the item of the list that an error is about. */
export function cellError(error: unknown, index: number): PixelwireError {
  const { code, message } = toPixelwireError(error, 'PW_INPUT');
  return new PixelwireError(code, `image ${index + 1} of the list: ${message}`);
}

export function checkCellCount(count: number): void {
  if (count >= 1 && count <= MAX_CELLS) return;
  throw new PixelwireError('PW_INPUT', `a grid needs 1 to ${MAX_CELLS} images, got ${count}`);
}

function recognizeCells(value: unknown): Cell[] {
  if (!Array.isArray(value))
    throw new PixelwireError('PW_INPUT', `expected a list of images, got ${describe(value)}`);
  checkCellCount(value.length);
  return Array.from(value, (item: unknown, index) => {
    try {
      return item === undefined || item === null ? undefined : recognizeImage(item);
    } catch (error) {
      throw cellError(error, index);
    }
  });
}

function fill(image: PixelImage, color: Color): PixelImage {
  image.data.fill(Buffer.from(color.slice(0, 3)));
  return image;
}

/** An opaque `rgb24` image of the cell's size, with the picture in its middle. */
function fitToCell(source: PixelImage, { width, height }: Size, background: Color): PixelImage {
  const scaled = toDirectType(resample(source, { width, height, fit: 'inside' }), 'rgb24');
  if (scaled.alpha) {
    const plain = fill(createImage({ type: 'rgb24', width, height }), background);
    return composite(plain, { overlay: scaled, anchor: 'center' });
  }
  if (scaled.width === width && scaled.height === height) return scaled;
  return pad(scaled, { width, height, background: background.slice(0, 3) });
}

function writeOn(cell: PixelImage, label: string | undefined, notice: string): PixelImage {
  if (!label && !notice) return cell;
  const wanted = Math.round(Math.min(cell.width, cell.height) * FONT.perSide);
  const fontSize = Math.min(Math.max(wanted, FONT.least), FONT.most);
  // Cameras write their own clock at the top, so the label goes to the bottom.
  const top = Math.max(cell.height - Math.round(FONT.lineHeight * fontSize), 0);
  const labelled = label
    ? annotate(cell, { fontSize, shapes: [{ left: 0, top, text: label }] })
    : cell;
  return notice ? annotate(labelled, { ...NOTICE_STYLE, fontSize, text: notice }) : labelled;
}

export const grid = defineOperation({
  id: 'grid',
  summary: 'Puts several images or cameras side by side in one picture.',
  takes: 'A list of images. `null` gives a cell that is marked as empty.',
  gives: 'An `rgb24` image.',
  hasNoNode: true,
  params: {
    ...gridParams,
    notices: texts({
      optional: true,
      help: 'A warning for each cell. A cell that has one is darkened, and shows it in red.',
    }),
  },
  accept: recognizeCells,
  workingBytes(images, params) {
    // The node's preview asks this about a single picture.
    const { width, height } = layOutGrid([images].flat(), params);
    checkPixels(width, height);
    return 3 * 3 * width * height;
  },
  apply(images, params, context) {
    const { background, showLabels, notices } = params;
    const labels = images.length > 1 ? splitItems(params.labels) : params.labels;
    const { cells, ...size } = layOutGrid(images, params);
    if (background[3] < 255)
      context.warn('a grid has no transparency, so the alpha of its background is not used');
    const result = fill(context.create({ type: 'rgb24', ...size }), background);
    const stride = 3 * size.width;
    cells.forEach(({ left, top, width, height }, i) => {
      context.progress(i / cells.length);
      const notice = notices?.[i] || (images[i] ? '' : ABSENT_NOTICE);
      let cell = images[i]
        ? fitToCell(toPixelImage(images[i]), { width, height }, background)
        : fill(createImage({ type: 'rgb24', width, height }), ABSENT_COLOR);
      if (notice && images[i]) cell = brightness(cell, { brightness: NOTICE_DIMMING });
      const { data } = writeOn(cell, showLabels ? labels?.[i] : undefined, notice);
      const to = { bytes: result.data, start: top * stride + 3 * left, stride };
      copyRows({ bytes: data, start: 0, stride: 3 * width }, to, 3 * width, height);
    });
    context.report('grid', { cells });
    return result;
  },
});

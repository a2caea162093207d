import { defineOperation } from '../../define/operation';
import type { PixelImage, Size } from '../../image/pixel-image';
import { choice, integer, texts, type Point, type Rectangle } from '../../params';
import { MAIN_FORMATS, readFormats } from './internal/formats';
import type { Sighting } from './internal/scan';

export interface Barcode extends Rectangle {
  text: string;
  format: string;
  /** The symbol's own top left, top right, bottom right and bottom left corner. */
  points: Point[];
  /** The content, only where it is not text. */
  bytes?: Buffer;
}

/** For the gray copies, ours and those of zxing. */
const BYTES_PER_PIXEL = { once: 5, retried: 12 };

function toBarcode({ text, format, points: corners, bytes }: Sighting, size: Size): Barcode {
  const within = (value: number, side: number): number =>
    Math.min(Math.max(Math.round(value), 0), side);
  const points = corners.map(([x, y]): Point => [within(x, size.width), within(y, size.height)]);
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const left = Math.min(...xs, size.width - 1);
  const top = Math.min(...ys, size.height - 1);
  const [width, height] = [Math.max(...xs, left + 1) - left, Math.max(...ys, top + 1) - top];
  return { text, format, left, top, width, height, points, ...(bytes && { bytes }) };
}

export const barcodeRead = defineOperation({
  id: 'barcode-read',
  paletteLabel: 'barcode / QR read',
  summary: 'Finds and reads the barcodes and QR codes in an image.',
  help: `It reads QR, Data Matrix, Aztec, PDF417, EAN, UPC, Code 128, Code 39 and more. An image with no code gives an empty list, not an error. To act only on frames with a code, add a Switch node that tests whether the list is not empty.

The narrowest bar or the smallest square of a code should be at least two pixels wide. For a camera, name the formats that you expect. That is faster, and it avoids false results in other formats.`,
  gives:
    "A list with `{text, format, left, top, width, height, points}` for each code, from top to bottom. `points` are the code's four corners. A code that holds binary data also has `bytes`.",
  label: '{effort}',
  analysis: true,
  previewsAtFullSize: true,
  params: {
    formats: texts({
      optional: true,
      placeholder: 'all, or for example QR, EAN-13',
      help: `The formats to look for, separated by commas: ${MAIN_FORMATS.join(', ')}. \`linear\` means all codes made of bars, and \`matrix\` means all two-dimensional codes.`,
    }),
    effort: choice(['fast', 'normal', 'thorough'], {
      default: 'normal',
      help: '`fast` suits live video with a clear, upright code near the middle. `normal` also finds codes that are turned, small, or light on dark. `thorough` repairs the image in several ways and tries again, which can take seconds. It keeps a code from a retry only if another try confirms it.',
    }),
    expectedCodes: integer({
      min: 1,
      max: 255,
      default: 1,
      slider: [1, 10],
      shownWhen: { effort: ['thorough'] },
      help: 'The retries stop when this many codes are found. Raise it if one image has several damaged codes. The list can still have more or fewer codes.',
    }),
  },
  needs: () => ({ isLumaEnough: true }),
  marks: ({ result }) => (result as Barcode[]).map(({ points, text }) => ({ points, label: text })),
  workingBytes: ({ data, width, height }: PixelImage, { effort }) =>
    data.length + width * height * BYTES_PER_PIXEL[effort === 'thorough' ? 'retried' : 'once'],
  apply(image, params, { progress }): Barcode[] {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- loads on first use
    const { search } = require('./internal/search') as typeof import('./internal/search');
    return search(image, { ...params, formats: readFormats(params.formats) }, progress)
      .map((sighting) => toBarcode(sighting, image))
      .sort((a, b) => a.top - b.top || a.left - b.left);
  },
});

import { defineOperation } from '../../define/operation';
import { flatten } from '../../image/alpha';
import type { PixelImage } from '../../image/pixel-image';
import { checkJobBytes } from '../../limits';
import { boolean, choice, color, numbers, type Color } from '../../params';
import { checkStride, strideParam } from './from-raw';
import { PANEL_BITS, writePanel, type PanelFormat, type PanelOptions } from './internal/raw/panel';
import { PIXEL_FORMATS, restride } from './internal/raw/pixel-formats';

export type WritableFormat = keyof typeof PIXEL_FORMATS | PanelFormat;
export const WRITABLE_FORMATS = Object.keys({
  ...PIXEL_FORMATS,
  ...PANEL_BITS,
}) as WritableFormat[];

const forPanels = { format: Object.keys(PANEL_BITS) };

function isPanel(format: WritableFormat): format is PanelFormat {
  return format in PANEL_BITS;
}

function writeRows(
  image: PixelImage,
  params: Omit<PanelOptions, 'format'> & { format: WritableFormat; background: Color },
): { bytes: Buffer; rows: number } {
  const { format, background } = params;
  if (isPanel(format)) {
    // Flattening would replace the indices that the panel's codes stand for.
    return writePanel(image.type === 'paletted8' ? image : flatten(image, background), {
      ...params,
      format,
    });
  }
  const { hasAlpha, write } = PIXEL_FORMATS[format];
  return { bytes: write(hasAlpha ? image : flatten(image, background)), rows: image.height };
}

export const toRaw = defineOperation({
  id: 'to-raw',
  summary: 'Gives the bare pixels of an image, as a display takes them.',
  hasNoNode: true,
  params: {
    format: choice(WRITABLE_FORMATS, { help: 'How the pixels lie in the buffer.' }),
    stride: strideParam,
    bitOrder: choice(['msb', 'lsb'], {
      default: 'msb',
      shownWhen: { format: ['packed1', 'packed2', 'packed4'] },
      help: 'Where in a byte its leftmost pixel lies. Change it if narrow columns of the picture come out mirrored.',
    }),
    invert: boolean({
      default: false,
      shownWhen: forPanels,
      help: 'Flips every bit of the codes, for a panel on which 1 is black.',
    }),
    codes: numbers({
      integer: true,
      min: 0,
      max: 15,
      minItems: 1,
      maxItems: 256,
      optional: true,
      shownWhen: forPanels,
      placeholder: 'the index itself',
      help: "The panel's code for each palette index, or for each gray level from black, such as `0, 1, 2, 3, 5, 6`.",
    }),
    background: color({
      default: '#ffffff',
      advanced: true,
      shownWhen: {
        format: WRITABLE_FORMATS.filter(
          (format) => isPanel(format) || !PIXEL_FORMATS[format].hasAlpha,
        ),
      },
      help: 'Shows through transparent pixels.',
    }),
  },
  workingBytes: ({ width, height, data }: PixelImage) => data.length + 10 * width * height,
  apply(image, params): Buffer {
    const { bytes, rows } = writeRows(image, params);
    const rowBytes = bytes.length / rows;
    const stride = checkStride(params.stride, rowBytes);
    checkJobBytes(stride * rows, `a stride of ${stride}`);
    return stride === rowBytes ? bytes : restride(bytes, rows, rowBytes, rowBytes, stride);
  },
});

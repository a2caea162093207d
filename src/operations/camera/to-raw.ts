import { defineOperation } from '../../define/operation';
import { PixelwireError } from '../../errors';
import { flatten } from '../../image/alpha';
import type { PixelImage } from '../../image/pixel-image';
import { checkJobBytes } from '../../limits';
import { boolean, choice, color, numbers, onlyWhen } from '../../params';
import { rotate90Left } from '../geometry/rotate-90-left';
import { PALETTE_NAMES } from '../quantize/internal/palettes';
import { paletteMap } from '../quantize/palette-map';
import { checkStride, strideParam } from './from-raw';
import { PANEL_BITS, writePanel, type PanelFormat } from './internal/raw/panel';
import {
  PANEL_LABELS,
  PANEL_MODELS,
  panelModel,
  type PanelModel,
  type PanelName,
} from './internal/raw/panel-models';
import { PIXEL_FORMATS, restride } from './internal/raw/pixel-formats';

type PixelFormatName = keyof typeof PIXEL_FORMATS;
export type WritableFormat = PixelFormatName | PanelFormat | PanelName;
export const WRITABLE_FORMATS = Object.keys({
  ...PIXEL_FORMATS,
  ...PANEL_BITS,
  ...PANEL_MODELS,
}) as WritableFormat[];

export const FORMAT_LABELS = {
  planes1: 'planes1 (black and red e-paper)',
  escpos: 'escpos (receipt printer)',
  ...PANEL_LABELS,
};

const forCodes = { format: Object.keys(PANEL_BITS).filter((format) => format !== 'escpos') };
const isPixelFormat = (format: string): format is PixelFormatName => format in PIXEL_FORMATS;

/** A real panel and a printer fix the length of a row. */
export const hasStride = (format: string): boolean => format !== 'escpos' && !panelModel(format);

/** As in Waveshare's drivers, a picture that lies the other way is turned to the left. */
function fitPanel(image: PixelImage, { width, height }: PanelModel): PixelImage {
  if (image.width === width && image.height === height) return image;
  if (image.width === height && image.height === width) return rotate90Left(image);
  throw new PixelwireError(
    'PW_INPUT',
    `this panel needs a ${width}×${height} or ${height}×${width} image, got ${image.width}×${image.height}. Use pw-resample or pw-pad to make it fit`,
  );
}

export const toRaw = defineOperation({
  id: 'to-raw',
  summary: 'Gives the bare pixels of an image, as a display or a receipt printer takes them.',
  hasNoNode: true,
  params: {
    format: choice(WRITABLE_FORMATS, { help: 'How the pixels are stored, or a real panel.' }),
    stride: { ...strideParam, shownWhen: { format: WRITABLE_FORMATS.filter(hasStride) } },
    palette: choice([...PALETTE_NAMES, 'custom'], {
      optional: true,
      shownWhen: forCodes,
      placeholder: "the image's own indices or gray levels",
      help: "The panel's colours. Each pixel gets the code of the nearest one, whatever the type of the image or the order of its own palette. `epaper-6` has the codes of Spectra 6 panels.",
    }),
    ...onlyWhen(forCodes, { colors: paletteMap.params.colors }),
    codes: numbers({
      integer: true,
      min: 0,
      max: 15,
      minItems: 1,
      maxItems: 256,
      optional: true,
      shownWhen: forCodes,
      placeholder: 'the usual codes',
      help: "The panel's code for each colour of the palette, or for each gray level from black. Set it if your panel numbers its colours differently, such as `1, 0, 2`.",
    }),
    bitOrder: choice(['msb', 'lsb'], {
      default: 'msb',
      shownWhen: { format: ['packed1', 'packed2', 'packed4', 'planes1'] },
      help: 'Which end of a byte holds its leftmost pixel. Change it if narrow columns of the picture come out mirrored.',
    }),
    invert: boolean({
      default: false,
      shownWhen: { format: WRITABLE_FORMATS.filter((format) => !isPixelFormat(format)) },
      help: 'Flips every bit of the codes. Turn it on if black and white come out swapped.',
    }),
    cut: boolean({
      default: false,
      label: 'Cut the paper',
      shownWhen: { format: ['escpos'] },
      help: 'Feeds and cuts the paper after the picture.',
    }),
    background: color({
      default: '#ffffff',
      advanced: true,
      shownWhen: {
        format: WRITABLE_FORMATS.filter(
          (format) => !isPixelFormat(format) || !PIXEL_FORMATS[format].hasAlpha,
        ),
      },
      help: 'The colour that replaces transparent areas.',
    }),
  },
  workingBytes: ({ width, height, data }: PixelImage) => 2 * data.length + 10 * width * height,
  apply(image, params, { warn }): Buffer {
    const { format, background } = params;
    const model = panelModel(format);
    if (model) return writePanel(fitPanel(image, model), { ...params, ...model }, warn).bytes;

    let written;
    if (isPixelFormat(format)) {
      const { hasAlpha, write } = PIXEL_FORMATS[format];
      written = { bytes: write(hasAlpha ? image : flatten(image, background)), rows: image.height };
    } else {
      written = writePanel(image, { ...params, format: format as PanelFormat }, warn);
    }
    const { bytes, rows } = written;
    const rowBytes = bytes.length / rows;
    const stride = checkStride(params.stride, rowBytes);
    checkJobBytes(stride * rows, `a stride of ${stride}`);
    return stride === rowBytes ? bytes : restride(bytes, rows, rowBytes, rowBytes, stride);
  },
});

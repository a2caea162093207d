import type { AnyOperation } from '../../src/define/operation';
import { PixelwireError } from '../../src/errors';
import { toBytes } from '../../src/image/bytes';
import type { Size } from '../../src/image/pixel-image';
import {
  fromRaw,
  rawLengths,
  READABLE_FORMATS,
  type RawGeometry,
} from '../../src/operations/camera/from-raw';
import { findFrame } from '../../src/operations/camera/internal/raw/frame-bytes';
import { panelModel } from '../../src/operations/camera/internal/raw/panel-models';
import {
  FORMAT_LABELS,
  hasStride,
  toRaw,
  WRITABLE_FORMATS,
} from '../../src/operations/camera/to-raw';
import { choice, integer, onlyWhen } from '../../src/params';
import { resolveImage } from '../../src/runner/loading';
import { run } from '../../src/runner/run';
import { defineNode } from '../runtime/definition';
import { isBarePixels, isLoadable, isSavable } from './raw-formats';

type Params = Partial<Size> & { mode: string; format: string };

/** Those of the node's parameters that one operation takes. */
function paramsFor({ params }: Pick<AnyOperation, 'params'>, all: object): object {
  return Object.fromEntries(Object.entries(all).filter(([key]) => key in params));
}

function shouldLoad(input: unknown, params: Params): boolean {
  if (params.mode !== 'auto') return params.mode === 'load';
  if (!isSavable(params.format)) return true;
  if ((typeof input !== 'string' && !Buffer.isBuffer(input)) || !isLoadable(params.format))
    return false;
  // Bare pixels can start like a file by chance, so the length speaks first.
  if (params.width && params.height && findFrame(input, rawLengths(params as RawGeometry)))
    return true;
  return isBarePixels(input);
}

/** A display shows a buffer of another size as garbage, with no word of why. */
function checkSize(image: Size, { width = image.width, height = image.height }: Params): void {
  if (image.width === width && image.height === height) return;
  throw new PixelwireError(
    'PW_INPUT',
    `expected a ${width}×${height} image, got ${image.width}×${image.height}. Use pw-resample or pw-pad to make it fit`,
  );
}

const FORMATS = [...new Set([...READABLE_FORMATS, ...WRITABLE_FORMATS])];
const side = {
  min: 1,
  optional: true,
  unit: 'px',
  placeholder: 'needed to load',
  shownWhen: { format: FORMATS.filter((format) => !panelModel(format)) },
} as const;
const { matrix, range, bayerBits } = fromRaw.params;
const { format, stride, ...saveParams } = toRaw.params;

export const rawNode = defineNode({
  id: 'raw',
  paletteLabel: 'raw / e-paper',
  summary:
    "Makes an image from a sensor's bare pixels, or gives the bytes for a display or a receipt printer.",
  help: `The gray, RGB and RGB565 formats can be loaded and saved. An ESP32 camera sends \`rgb565be\`. In \`rgbx\` and \`bgrx\`, the fourth byte is not used. YUV and Bayer formats can only be loaded.

For e-paper or an OLED, choose your panel as the format. That sets the size, the layout and the code of each colour. Each pixel gets the nearest colour, so dither a photo first.

For other panels, choose a layout and a palette. \`packed1\`, \`packed2\` and \`packed4\` have 1, 2 and 4 bits for each pixel, and rows are padded to whole bytes. \`planes1\` is a black plane followed by a red plane. \`pages1\` has eight rows in each byte, with the top row in bit 0. With no palette, the codes are a paletted image's indices, or any other image's gray levels with black as 0.

\`escpos\` gives the commands that print the image on a receipt printer.`,
  label: '{format}',
  takes: "A frame's bytes to load, or an image to save.",
  gives: 'The loaded image, or the saved bytes as a Buffer.',
  starters: { colors: ['#000000', '#ffffff', '#ff0000'] },
  params: {
    mode: choice(['auto', 'load', 'save'], {
      default: 'auto',
      help: '`auto` loads bare bytes, and saves an image or an image file.',
    }),
    format: choice(FORMATS, {
      default: 'rgb',
      label: 'Format or panel',
      choiceLabels: FORMAT_LABELS,
      help: format.help,
    }),
    width: integer({
      ...side,
      help: 'The width of the frame. On saving, an image of another width is refused.',
    }),
    height: integer({
      ...side,
      help: 'The height of the frame. On saving, an image of another height is refused.',
    }),
    stride: { ...stride, shownWhen: { format: FORMATS.filter(hasStride) } },
    ...onlyWhen({ mode: ['auto', 'load'] }, { matrix, range, bayerBits }),
    ...onlyWhen({ mode: ['auto', 'save'] }, saveParams),
  },
  start: () => ({
    async handle({ input: given, params, options }) {
      const input = toBytes(given) ?? given;
      if (shouldLoad(input, params)) {
        const value = await run(fromRaw.id, input, paramsFor(fromRaw, params), options);
        return { send: [{ value }] };
      }
      const image = await resolveImage(input, options);
      checkSize(image, params);
      return { send: [{ value: await run(toRaw.id, image, paramsFor(toRaw, params), options) }] };
    },
  }),
});

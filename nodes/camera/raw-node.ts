import type { AnyOperation } from '../../src/define/operation';
import { PixelwireError } from '../../src/errors';
import { toBytes } from '../../src/image/bytes';
import { recognizeFile } from '../../src/image/input';
import type { Size } from '../../src/image/pixel-image';
import {
  fromRaw,
  rawLengths,
  READABLE_FORMATS,
  strideParam,
  type RawGeometry,
} from '../../src/operations/camera/from-raw';
import { findFrame } from '../../src/operations/camera/internal/raw/frame-bytes';
import { toRaw, WRITABLE_FORMATS } from '../../src/operations/camera/to-raw';
import { choice, integer, onlyWhen } from '../../src/params';
import { resolveImage } from '../../src/runner/loading';
import { run } from '../../src/runner/run';
import { defineNode } from '../runtime/definition';
import { isLoadable, isSavable, startsLikeFile } from './raw-formats';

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
  const file = recognizeFile(input);
  return !file || !startsLikeFile(file);
}

/** A display shows a buffer of another size as garbage, with no word of why. */
function checkSize(image: Size, { width = image.width, height = image.height }: Params): void {
  if (image.width === width && image.height === height) return;
  throw new PixelwireError(
    'PW_INPUT',
    `expected a ${width}×${height} image, got ${image.width}×${image.height}; pw-resample or pw-pad makes it fit`,
  );
}

const side = { min: 1, optional: true, unit: 'px', placeholder: 'needed to load' } as const;
const { matrix, range, bayerBits } = fromRaw.params;
const { bitOrder, invert, codes, background } = toRaw.params;

export const rawNode = defineNode({
  id: 'raw',
  summary: "Turns a sensor's bare pixels into an image, or an image into a display's.",
  help: `The gray, RGB and RGB565 formats go both ways; an ESP32 camera sends \`rgb565be\`. YUV and 8-bit Bayer formats are loaded only.

The panel formats are saved only. \`packed1\`, \`packed2\` and \`packed4\` are rows padded to whole bytes; \`pages1\` has eight rows in a byte, the top one in bit 0. They take a paletted image's indices, and any other image's gray levels with black as 0, so dither first.`,
  label: '{format}',
  takes: "A frame's bytes to load, or an image to save.",
  gives: 'The loaded image, or the saved bytes as a Buffer.',
  params: {
    mode: choice(['auto', 'load', 'save'], {
      default: 'auto',
      help: '`auto` loads bare bytes, and saves an image or an image file.',
    }),
    format: choice([...new Set([...READABLE_FORMATS, ...WRITABLE_FORMATS])], {
      default: 'rgb',
      help: 'How the pixels lie in the buffer.',
    }),
    width: integer({
      ...side,
      help: 'The width of the frame. On saving, an image of another width is refused.',
    }),
    height: integer({
      ...side,
      help: 'The height of the frame. On saving, an image of another height is refused.',
    }),
    stride: strideParam,
    ...onlyWhen({ mode: ['auto', 'load'] }, { matrix, range, bayerBits }),
    ...onlyWhen({ mode: ['auto', 'save'] }, { bitOrder, invert, codes, background }),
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

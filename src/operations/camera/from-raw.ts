import { defineOperation } from '../../define/operation';
import { describe, parameterError, PixelwireError } from '../../errors';
import { bytesFromText, toBuffer } from '../../image/bytes';
import { checkPixels } from '../../limits';
import { choice, integer } from '../../params';
import { BAYER_READERS } from './internal/raw/bayer';
import type { RawReader } from './internal/raw/layout';
import { PIXEL_FORMATS } from './internal/raw/pixel-formats';
import { YUV_READERS } from './internal/raw/yuv';

const READERS = { ...PIXEL_FORMATS, ...YUV_READERS, ...BAYER_READERS };
export type ReadableFormat = keyof typeof READERS;
export const READABLE_FORMATS = Object.keys(READERS) as ReadableFormat[];

const forYuv = { format: Object.keys(YUV_READERS) };

export const strideParam = integer({
  min: 1,
  optional: true,
  unit: 'bytes',
  advanced: true,
  placeholder: 'rows have no padding',
  help: 'From the start of one row to the next, where the device pads its rows. In a planar format, of the luma plane.',
});

export interface RawGeometry {
  format: ReadableFormat;
  width: number;
  height: number;
  stride?: number;
}

export function checkStride(stride: number | undefined, rowBytes: number): number {
  if (stride === undefined || stride >= rowBytes) return stride ?? rowBytes;
  throw parameterError('stride', `at least the ${rowBytes} bytes of a row`, stride);
}

/** The lengths that a frame may have: some drivers leave the padding off the last row. */
export function rawLengths({ format, width, height, stride: given }: RawGeometry): number[] {
  const reader: RawReader = READERS[format];
  const rowBytes = reader.rowBytes(width);
  const stride = checkStride(given, rowBytes);
  if (reader.chromaBytes) return [stride * height + reader.chromaBytes(stride, height)];
  return [stride * height, stride * (height - 1) + rowBytes];
}

function acceptBytes(value: unknown): Buffer {
  const bytes = typeof value === 'string' ? bytesFromText(value) : toBuffer(value);
  if (bytes) return bytes;
  throw new PixelwireError(
    'PW_INPUT',
    `expected a frame's bytes as a Buffer or base64, got ${describe(value)}`,
  );
}

export const fromRaw = defineOperation({
  id: 'from-raw',
  summary: "Makes an image from a sensor's bare pixels.",
  hasNoNode: true,
  params: {
    format: choice(READABLE_FORMATS, { help: 'How the pixels lie in the buffer.' }),
    width: integer({ min: 1, unit: 'px', help: 'The width of the frame.' }),
    height: integer({ min: 1, unit: 'px', help: 'The height of the frame.' }),
    stride: strideParam,
    matrix: choice(['bt601', 'bt709'], {
      default: 'bt601',
      shownWhen: forYuv,
      help: 'How YUV becomes RGB. Webcams use `bt601`, and HD video mostly `bt709`; the wrong one shifts reds and greens.',
    }),
    range: choice(['limited', 'full'], {
      default: 'limited',
      shownWhen: forYuv,
      help: '`limited` has black at 16 and white at 235. Choose `full` if shadows and highlights lose their detail.',
    }),
  },
  accept: acceptBytes,
  workingBytes(bytes, { width, height }) {
    checkPixels(width, height);
    return 2 * bytes.length + 4 * width * height;
  },
  apply(bytes, params, context) {
    const { format, width, height } = params;
    const lengths = rawLengths(params);
    if (!lengths.includes(bytes.length)) {
      throw new PixelwireError(
        'PW_INPUT',
        `a ${width}×${height} ${format} frame must be ${lengths[0]} bytes, got ${bytes.length}; check format, width, height and stride`,
      );
    }
    const reader = READERS[format];
    return reader.read(
      { ...params, bytes, stride: params.stride ?? reader.rowBytes(width) },
      context.create,
    );
  },
});

import { defineOperation } from '../../define/operation';
import { parameterError, PixelwireError } from '../../errors';
import { checkPixels } from '../../limits';
import { choice, integer } from '../../params';
import { BAYER_READERS } from './internal/raw/bayer';
import { acceptFrame, findFrame, likelyLength } from './internal/raw/frame-bytes';
import { BAYER_BITS, type BayerBits, type RawReader } from './internal/raw/layout';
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
  help: 'The number of bytes from the start of one row to the start of the next. Set it if the device pads its rows. In a planar format, it applies to the luma plane.',
});

export interface RawGeometry {
  format: ReadableFormat;
  width: number;
  height: number;
  stride?: number;
  bayerBits?: BayerBits;
}

export function checkStride(stride: number | undefined, rowBytes: number): number {
  if (stride === undefined || stride >= rowBytes) return stride ?? rowBytes;
  throw parameterError('stride', `at least the ${rowBytes} bytes of a row`, stride);
}

/** The lengths that a frame may have: some drivers leave the padding off the last row. */
export function rawLengths(geometry: RawGeometry): number[] {
  const { format, width, height, stride: given, bayerBits = '8' } = geometry;
  const reader: RawReader = READERS[format];
  const rowBytes = reader.rowBytes(width, bayerBits);
  const stride = checkStride(given, rowBytes);
  if (reader.chromaBytes) return [stride * height + reader.chromaBytes(stride, height)];
  return [stride * height, stride * (height - 1) + rowBytes];
}

export const fromRaw = defineOperation({
  id: 'from-raw',
  summary: "Makes an image from a sensor's bare pixels.",
  hasNoNode: true,
  params: {
    format: choice(READABLE_FORMATS, { help: 'How the pixels are stored in the buffer.' }),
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
    bayerBits: choice(BAYER_BITS, {
      default: '8',
      label: 'Bits per sample',
      shownWhen: { format: Object.keys(BAYER_READERS) },
      help: 'The size of each sample. From `10` to `16`, a sample takes two bytes, with the low byte first. The `packed` forms are those of Raspberry Pi cameras, such as `SRGGB10_CSI2P`. More than 8 bits give an `rgb48` image.',
    }),
  },
  accept: acceptFrame,
  workingBytes(input, { width, height }) {
    checkPixels(width, height);
    return 3 * input.length + 8 * width * height;
  },
  apply(input, params, context) {
    const { format, width, height } = params;
    const lengths = rawLengths(params);
    const bytes = findFrame(input, lengths, context.warn);
    if (!bytes) {
      const bits = format in BAYER_READERS ? 'bayerBits, ' : '';
      throw new PixelwireError(
        'PW_INPUT',
        `a ${width}×${height} ${format} frame must be ${lengths[0]} bytes, got ${likelyLength(input)}; check format, ${bits}width, height and stride`,
      );
    }
    const reader: RawReader = READERS[format];
    return reader.read(
      { ...params, bytes, stride: params.stride ?? reader.rowBytes(width, params.bayerBits) },
      context.create,
    );
  },
});

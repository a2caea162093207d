import { defineOperation } from '../../define/operation';
import { parameterError } from '../../errors';
import { flatten } from '../../image/alpha';
import { luma, narrow, toGray } from '../../image/convert';
import { wholeOf } from '../../image/excerpt';
import {
  bufferOf,
  channelCount,
  maxSample,
  samplesOf,
  type PixelImage,
} from '../../image/pixel-image';
import { checkPixels } from '../../limits';
import { choice, color, integer, numbers, type ParamValues, type Point } from '../../params';
import { needsOfResampling, type Request } from '../geometry/internal/resampling/plan';
import { resample } from '../geometry/resample';

export interface Tensor {
  /** Bytes, or little-endian 32-bit floats. */
  data: Buffer;
  shape: number[];
  dtype: 'uint8' | 'int8' | 'float32';
  /** A position in the tensor is the input's × `scale` + `offset`. */
  scale: Point;
  offset: Point;
}

const CHANNEL_ORDERS = { rgb: [0, 1, 2], bgr: [2, 1, 0], gray: [0] } as const;
const PER_CHANNEL = { minItems: 1, maxItems: 3, shownWhen: { dtype: ['float32'] } } as const;

const params = {
  width: integer({ min: 1, default: 640, unit: 'px', help: 'The width that the model takes.' }),
  height: integer({ min: 1, default: 640, unit: 'px', help: 'The height that the model takes.' }),
  fit: choice(['letterbox', 'stretch'], {
    default: 'letterbox',
    help: '`letterbox` keeps the aspect ratio and pads around the middle; `stretch` fills the tensor.',
  }),
  layout: choice(['nchw', 'nhwc'], {
    default: 'nchw',
    help: '`nchw` has a plane for each channel (ONNX, PyTorch); `nhwc` interleaves them (TensorFlow).',
  }),
  channelOrder: choice(['rgb', 'bgr', 'gray'], {
    default: 'rgb',
    help: 'Models trained with OpenCV often take `bgr`. `gray` gives one channel.',
  }),
  dtype: choice(['float32', 'uint8', 'int8'], {
    default: 'float32',
    label: 'Data type',
    help: '`uint8` gives values from 0 to 255. `int8` gives those values minus 128, as quantized TensorFlow Lite models expect. `float32` gives (sample − mean) / deviation, with samples from 0 to 1.',
  }),
  mean: numbers({
    ...PER_CHANNEL,
    default: 0,
    help: "One number, or one for each channel in the tensor's order. ImageNet's is `0.485, 0.456, 0.406`.",
  }),
  deviation: numbers({
    ...PER_CHANNEL,
    above: 0,
    default: 1,
    help: "One number, or one for each channel. ImageNet's is `0.229, 0.224, 0.225`.",
  }),
  background: color({
    default: '#727272',
    advanced: true,
    help: "Fills the letterbox's bars and shows through transparent pixels. YOLO models are trained with the default.",
  }),
};

type Params = ParamValues<typeof params>;

const ARRAYS = { float32: Float32Array, uint8: Uint8Array, int8: Int8Array };

function resamplingOf({ width, height, fit }: Params): Request {
  return { width, height, fit: fit === 'letterbox' ? 'inside' : 'fill', filter: 'triangle' };
}

/** From a sample on the 0..1 scale to the tensor's value, as [factor, addend]. */
function mappingOf(params: Params, channel: number, channels: number): [number, number] {
  // The half rounds, since storing a byte truncates.
  if (params.dtype === 'uint8') return [255, 0.5];
  // Truncation goes towards zero, so the sum is kept positive. A signed byte wraps 128..383 to -128..127.
  if (params.dtype === 'int8') return [255, 128.5];
  const [mean, deviation] = (['mean', 'deviation'] as const).map((key) => {
    const values = params[key];
    if (values.length !== 1 && values.length !== channels)
      throw parameterError(key, `one number, or one for each of the ${channels} channels`, values);
    return values[channel % values.length];
  });
  return [1 / deviation, -mean / deviation];
}

/** Writes every value: the image with its corner at `left`, `top`, and bars around it. */
function writeValues(
  target: Uint8Array | Int8Array | Float32Array,
  image: PixelImage,
  [left, top]: Point,
  params: Params,
): void {
  const { width, height, layout, channelOrder } = params;
  const order = CHANNEL_ORDERS[channelOrder];
  const [samples, sourceStep] = [samplesOf(image), channelCount(image)];
  const [step, planeStep] = layout === 'nchw' ? [1, width * height] : [order.length, 1];
  const [red, green, blue] = params.background;
  const background = channelOrder === 'gray' ? [luma(red, green, blue)] : [red, green, blue];
  for (const [channel, sourceChannel] of order.entries()) {
    const [unitFactor, addend] = mappingOf(params, channel, order.length);
    const factor = unitFactor / maxSample(image);
    const bar = (background[sourceChannel] / 255) * unitFactor + addend;
    // A gray image gives its one channel to all three.
    let from = sourceStep === 1 ? 0 : sourceChannel;
    for (let y = 0, to = channel * planeStep; y < height; y++) {
      const crossesImage = y >= top && y < top + image.height;
      const [start, end] = crossesImage ? [left, left + image.width] : [0, 0];
      let x = 0;
      for (; x < start; x++, to += step) target[to] = bar;
      for (; x < end; x++, to += step, from += sourceStep)
        target[to] = samples[from] * factor + addend;
      for (; x < width; x++, to += step) target[to] = bar;
    }
  }
}

export const tensor = defineOperation({
  id: 'tensor',
  summary: "Makes a neural network's input from the image.",
  help: "To bring a model's box back into the picture, subtract `offset` and divide by `scale`. To keep the picture too, send the result to another property.",
  label: '{width}×{height}',
  gives:
    "`{data, shape, dtype, scale, offset}`: `data` is a Buffer, and a position in the tensor is the input's × `scale` + `offset`.",
  params,
  workingBytes(image: PixelImage, { width, height }) {
    checkPixels(width, height);
    return 4 * image.data.length + 24 * width * height;
  },
  needs(size, values) {
    const needs = needsOfResampling(size, resamplingOf(values));
    return values.channelOrder === 'gray' ? { ...needs, isLumaEnough: true } : needs;
  },
  apply(input, values, { excerpt = wholeOf(input) }): Tensor {
    const { width, height, dtype, channelOrder, layout } = values;
    let image = resample(flatten(input, values.background), resamplingOf(values), { excerpt });
    if (channelOrder === 'gray') image = toGray(image);
    if (dtype !== 'float32') image = narrow(image);
    const channels = CHANNEL_ORDERS[channelOrder].length;
    const offset: Point = [(width - image.width) >> 1, (height - image.height) >> 1];
    const target = new ARRAYS[dtype](width * height * channels);
    writeValues(target, image, offset, values);
    return {
      data: bufferOf(target),
      shape: layout === 'nchw' ? [1, channels, height, width] : [1, height, width, channels],
      dtype,
      scale: [image.width / excerpt.whole.width, image.height / excerpt.whole.height],
      offset,
    };
  },
});

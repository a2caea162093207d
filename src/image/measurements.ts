// Bitmaps of signed, 32-bit or floating-point samples, as sensors and models give them.
import type { CheckedBitmap } from './bitmap';
import { aligned } from './copy';
import { bufferOf } from './pixel-image';
import { rangeOf, rangeToShow, stretchToSamples, type SampleRange } from './sample-range';

const ARRAYS = {
  int8: Int8Array,
  int16: Int16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  float32: Float32Array,
  float64: Float64Array,
};
export type Dtype = keyof typeof ARRAYS;

/** The `depth` in the `info` of sharp's raw pixels. */
const SHARP_DEPTHS: Record<string, Dtype> = {
  char: 'int8',
  short: 'int16',
  int: 'int32',
  uint: 'uint32',
  float: 'float32',
  double: 'float64',
};
const USUAL_FULL_SCALES = [1, 255, 65535];

/** The samples stay bytes, so that they reach a worker as quickly as any others. */
export interface MeasuredBitmap extends CheckedBitmap {
  dtype: Dtype;
}

export const bytesPerValue = (dtype: Dtype): number => ARRAYS[dtype].BYTES_PER_ELEMENT;

/** By the class of `data`, or else by its `dtype` or `depth`. Undefined for plain 8 and 16 bits. */
export function dtypeOf({ data, dtype, depth }: Record<string, unknown>): Dtype | undefined {
  const ofClass = String(Object(data)[Symbol.toStringTag]).replace('Array', '').toLowerCase();
  const names = [ofClass, dtype, typeof depth === 'string' && SHARP_DEPTHS[depth]];
  return names.find((name) => typeof name === 'string' && Object.hasOwn(ARRAYS, name)) as Dtype;
}

/** The colour values and the alpha values, apart. */
function valuesOf({ data, dtype, channels }: MeasuredBitmap): ArrayLike<number>[] {
  const size = bytesPerValue(dtype);
  const { buffer, byteOffset, length } = aligned(data, size);
  const values = new ARRAYS[dtype](buffer as ArrayBuffer, byteOffset, length / size);
  if (channels % 2 === 1) return [values];
  const colors = new Float64Array(values.length - values.length / channels);
  const alpha = new Float64Array(values.length / channels);
  for (let pixel = 0, from = 0, to = 0; pixel < alpha.length; pixel++) {
    for (let c = 1; c < channels; c++) colors[to++] = values[from++];
    alpha[pixel] = values[from++];
  }
  return [colors, alpha];
}

/** The values that black and white stand for. */
export function measuredRange(bitmap: MeasuredBitmap): SampleRange {
  return rangeToShow(valuesOf(bitmap)[0], bitmap.dtype.startsWith('float'));
}

/** The same bitmap with 16-bit samples, stretched over the range of its values. */
export function stretchBitmap(bitmap: MeasuredBitmap): CheckedBitmap {
  const { width, height, channels, dtype } = bitmap;
  const [values, alphaValues] = valuesOf(bitmap);
  const colors = stretchToSamples(values, rangeToShow(values, dtype.startsWith('float')));
  if (!alphaValues) return { data: bufferOf(colors), width, height, channels };

  // Alpha is no measurement: it runs from 0 to the first usual full scale that holds it.
  const { max } = rangeOf(alphaValues);
  const opaque = USUAL_FULL_SCALES.find((scale) => scale >= max) ?? max;
  const alpha = stretchToSamples(alphaValues, { min: 0, max: opaque });
  const samples = new Uint16Array(alpha.length * channels);
  for (let pixel = 0, from = 0, to = 0; pixel < alpha.length; pixel++) {
    for (let c = 1; c < channels; c++) samples[to++] = colors[from++];
    samples[to++] = alpha[pixel];
  }
  return { data: bufferOf(samples), width, height, channels };
}

import { describe, PixelwireError } from '../errors';
import { checkJobBytes, checkPixels } from '../limits';
import { fromBitmap, readRgbaView, wrapRgba, type CheckedBitmap } from './bitmap';
import { bytesFromList, toBuffer } from './bytes';
import { aligned } from './copy';
import { recognizeFile } from './file-forms';
import {
  bytesPerValue,
  dtypeOf,
  stretchBitmap,
  type Dtype,
  type MeasuredBitmap,
} from './measurements';
import { readMetadata } from './metadata';
import {
  bufferOf,
  bytesPerSample,
  dataBytes,
  describeShape,
  IMAGE_TYPES,
  isImageType,
  isSide,
  maxSample,
  paletteOf,
  type Bitmap,
  type PixelImage,
  type RgbaView,
  type Size,
} from './pixel-image';

export { recognizeFile };

type Fields = Record<string, unknown>;

/** An image whose layout is checked, and whose pixels nobody has had to touch yet. */
export type RecognizedImage = PixelImage | RgbaView | CheckedBitmap | MeasuredBitmap;

const ACCEPTED = 'a PixelImage, a bitmap, or an image file as a Buffer, base64 or a data URL';

function inputError(message: string): PixelwireError {
  return new PixelwireError('PW_INPUT', message);
}

function readSize({ width, height }: Fields): Size {
  if (!isSide(width) || !isSide(height)) {
    throw inputError(
      `an image's width and height must be whole numbers from 1, got ${describe(width)} and ${describe(height)}`,
    );
  }
  checkPixels(width, height);
  return { width, height };
}

function readBytes(name: string, value: unknown): Buffer {
  const bytes = Array.isArray(value) ? bytesFromList(value) : toBuffer(value);
  if (!bytes) throw inputError(`an image's ${name} must be a Buffer, got ${describe(value)}`);
  return bytes;
}

function readPlane(name: string, value: unknown, length: number, owner: string): Buffer {
  const bytes = readBytes(name, value);
  if (bytes.length === length) return bytes;
  throw inputError(`the ${name} of a ${owner} image must be ${length} bytes, got ${bytes.length}`);
}

function readPixelImage(fields: Fields): PixelImage {
  const { type } = fields;
  if (!isImageType(type)) {
    throw inputError(
      `an image's type must be one of ${IMAGE_TYPES.join(', ')}, got ${describe(type)}`,
    );
  }
  const shape = { type, ...readSize(fields) };
  const owner = describeShape(shape);
  const image: PixelImage = {
    ...shape,
    data: readPlane('data', fields.data, dataBytes(shape), owner),
  };
  if (type === 'paletted8') {
    image.palette = readBytes('palette', fields.palette);
    const { length } = image.palette;
    if (length === 0 || length > 768 || length % 3 !== 0) {
      throw inputError(
        `a palette must be 3 bytes for each of 1 to 256 colours, got ${length} bytes`,
      );
    }
  }
  if (fields.alpha !== undefined && fields.alpha !== null) {
    image.alpha = readPlane(
      'alpha',
      fields.alpha,
      shape.width * shape.height * bytesPerSample(shape),
      owner,
    );
  }
  return Object.assign(image, readMetadata(fields));
}

function readChannels(channels: unknown): number {
  if (isSide(channels) && channels <= 4) return channels;
  throw inputError(`a bitmap's channels must be 1, 2, 3 or 4, got ${describe(channels)}`);
}

/** A list that holds more than bytes, such as temperatures after a trip through JSON. */
function readMeasuredList(list: unknown): Float64Array | undefined {
  if (!Array.isArray(list)) return undefined;
  checkJobBytes(8 * list.length, 'this list of samples');
  if (list.findIndex((item) => typeof item !== 'number' && item !== null) >= 0) return undefined;
  if (list.every((item) => (item & 255) === item)) return undefined;
  // JSON writes NaN as null.
  return new Float64Array(list.map((item) => item ?? NaN));
}

function readMeasuredBitmap(fields: Fields, data: Buffer, dtype: Dtype): MeasuredBitmap {
  const { width, height } = readSize(fields);
  const count = data.length / bytesPerValue(dtype);
  // A Uint32Array may as well hold packed RGBA, so its channels must be stated.
  const implied = dtype === 'uint32' ? undefined : Math.ceil(count / (width * height));
  const channels = readChannels(fields.channels ?? implied);
  if (count === width * height * channels) return { data, width, height, channels, dtype };
  throw inputError(
    `a ${width}×${height} bitmap of ${channels} channels must have ${width * height * channels} samples, got ${count}`,
  );
}

function readBitmap(fields: Fields): CheckedBitmap | MeasuredBitmap {
  const { width, height } = readSize(fields);
  const list = readMeasuredList(fields.data);
  if (list) return readMeasuredBitmap(fields, bufferOf(list), 'float64');
  const dtype = Array.isArray(fields.data) ? undefined : dtypeOf(fields);
  if (dtype) return readMeasuredBitmap(fields, readBytes('data', fields.data), dtype);
  const channels = readChannels(fields.channels ?? 4);
  const data = readBytes('data', fields.data);
  const samples = width * height * channels;
  const sampleBytes = (fields.data as Partial<Uint8Array>).BYTES_PER_ELEMENT ?? 1;
  const isWide = fields.channels !== undefined && data.length === 2 * samples && sampleBytes <= 2;
  if (!isWide && (data.length !== samples || sampleBytes !== 1)) {
    throw inputError(
      `a ${width}×${height} bitmap of ${channels} channels must have ${samples} samples of 8 or 16 bits, got ${data.length} bytes`,
    );
  }
  return { data, width, height, channels };
}

/** A 16-bit image that was filled with signed samples, which would wrap around to white. */
function hasNegativeSamples({ type, data }: Fields): boolean {
  if (type !== 'gray16' && type !== 'rgb48') return false;
  return dtypeOf({ data }) === 'int16' && (data as Int16Array).some((sample) => sample < 0);
}

/** Checks the layout of any decoded form of an image, at a cost that does not grow with its size. */
export function recognizeImage(value: unknown): RecognizedImage {
  if (typeof value === 'object' && value !== null && !ArrayBuffer.isView(value)) {
    const fields = value as Fields;
    if (fields.type === 'volume')
      throw inputError('expected an image, got a volume: pw-volume-slice makes an image of it');
    if (fields.rgba) return wrapRgba({ ...readSize(fields), data: fields.rgba } as Bitmap);
    if (fields.bitmap) return readBitmap(Object(fields.bitmap));
    if (fields.data !== undefined) {
      if (hasNegativeSamples(fields))
        return readBitmap({ ...fields, channels: fields.type === 'gray16' ? 1 : 3 });
      if (isImageType(fields.type)) return readPixelImage(fields);
      if (fields.channels !== undefined) return readBitmap(fields);
      if (fields.type !== undefined) return readPixelImage(fields);
      if (fields.width !== undefined) return readBitmap(fields);
      if (fields.info) return readBitmap({ ...Object(fields.info), data: fields.data });
    }
  }
  const hint =
    typeof value === 'string' ? '; to load a file by its name, set filename on pw-read' : '';
  throw inputError(`expected an image (${ACCEPTED}), got ${describe(value)}${hint}`);
}

export function isPixelImage(value: unknown): value is PixelImage {
  const fields = value as Fields | null | undefined;
  return isImageType(fields?.type) && Buffer.isBuffer(fields.data);
}

function checkSampleRange(image: PixelImage): void {
  const highest = image.type === 'paletted8' ? paletteOf(image).length / 3 - 1 : maxSample(image);
  if (highest >= 255) return;
  const { data } = image;
  for (let i = 0; i < data.length; i++) {
    if (data[i] > highest) {
      const at = `(${i % image.width}, ${Math.floor(i / image.width)})`;
      throw inputError(
        `the samples of this ${image.type} image must be 0 to ${highest}, got ${data[i]} at ${at}`,
      );
    }
  }
}

/** Any decoded form of an image as a sound PixelImage. It shares the input's memory where it can. */
export function toPixelImage(value: unknown): PixelImage {
  if (recognizeFile(value)) {
    throw inputError('expected pixels, got an encoded file: await decode() first, or use run()');
  }
  const image = recognizeImage(value);
  if ('rgba' in image) return readRgbaView(image);
  if ('dtype' in image) return fromBitmap(stretchBitmap(image));
  if ('channels' in image) return fromBitmap(image);
  checkSampleRange(image);
  image.data = aligned(image.data, bytesPerSample(image));
  if (image.alpha) image.alpha = aligned(image.alpha, bytesPerSample(image));
  return image;
}

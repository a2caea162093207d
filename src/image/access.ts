// Sample access for scripts and Function nodes: checked, and safe at any byte offset.
import { describe, parameterError, PixelwireError } from '../errors';
import { readNumber } from '../params/scalars';
import type { Rectangle } from '../params/spec';
import { readRgbaView } from './bitmap';
import { copyBytes } from './copy';
import {
  bytesPerSample,
  channelCount,
  createAlpha,
  createImage,
  inheritMetadata,
  maxSample,
  type PixelImage,
  type RgbaView,
  type Samples,
} from './pixel-image';
import { checkRun, targetFor, type SampleArray, type SampleTarget } from './sample-arrays';

export type Raster = PixelImage | RgbaView;

function checkWhole(key: string, value: unknown, min: number, max: number): void {
  if (typeof value === 'number' && readNumber(value, { min, max, integer: true }) !== undefined)
    return;
  throw parameterError(key, `a whole number from ${min} to ${max}`, value);
}

function checkSample(image: Raster, value: unknown): void {
  const palette = 'palette' in image ? image.palette : undefined;
  checkWhole('a sample', value, 0, palette ? palette.length / 3 - 1 : maxSample(image));
}

function bytesOf(image: Raster): Buffer {
  const bytes = 'rgba' in image ? image.rgba : image.data;
  if (Buffer.isBuffer(bytes)) return bytes;
  throw new PixelwireError(
    'PW_INPUT',
    `expected a PixelImage, got ${describe(image)}; toPixelImage and decode convert other forms`,
  );
}

function bytesPerStep(image: Raster): number {
  return ('rgba' in image ? 4 : channelCount(image)) * bytesPerSample(image);
}

function offsetOf(image: Raster, x: number, y: number, channel: number): number {
  return (y * image.width + x) * bytesPerStep(image) + channel * bytesPerSample(image);
}

/** Calls `visit` with the byte offset of each sample of the rectangle, in reading order. */
function eachSample(
  image: Raster,
  area: Rectangle,
  channel: number,
  visit: (offset: number, index: number) => void,
): void {
  const step = bytesPerStep(image);
  for (let y = 0, index = 0; y < area.height; y++) {
    let offset = offsetOf(image, area.left, area.top + y, channel);
    for (let x = 0; x < area.width; x++, offset += step) visit(offset, index++);
  }
}

function checkArea(image: Raster, { left, top, width, height }: Rectangle, channel: number): void {
  checkWhole('channel', channel, 0, channelCount(image) - 1);
  checkWhole('left', left, 0, image.width - 1);
  checkWhole('top', top, 0, image.height - 1);
  checkWhole('width', width, 1, image.width - left);
  checkWhole('height', height, 1, image.height - top);
}

function checkedOffsetOf(image: Raster, x: number, y: number, channel: number): number {
  checkWhole('x', x, 0, image.width - 1);
  checkWhole('y', y, 0, image.height - 1);
  checkWhole('channel', channel, 0, channelCount(image) - 1);
  return offsetOf(image, x, y, channel);
}

export function getSample(image: Raster, x: number, y: number, channel = 0): number {
  return bytesOf(image).readUIntLE(checkedOffsetOf(image, x, y, channel), bytesPerSample(image));
}

export function putSample(image: Raster, x: number, y: number, value: number, channel = 0): void {
  checkSample(image, value);
  bytesOf(image).writeUIntLE(value, checkedOffsetOf(image, x, y, channel), bytesPerSample(image));
}

/** One channel of a rectangle, row by row. */
export function getSamples<T extends SampleArray = Samples>(
  image: Raster,
  area: Rectangle,
  channel = 0,
  options: SampleTarget<T> = {},
): T {
  checkArea(image, area, channel);
  const [bytes, size] = [bytesOf(image), bytesPerSample(image)];
  const { target, offset } = targetFor(image, area.width * area.height, options);
  eachSample(
    image,
    area,
    channel,
    (at, index) => (target[offset + index] = bytes.readUIntLE(at, size)),
  );
  return target;
}

/** Writes one channel of a rectangle; on an error, nothing. With an `offset`, the array may be longer. */
export function putSamples(
  image: Raster,
  area: Rectangle,
  samples: ArrayLike<number>,
  channel = 0,
  { offset }: { offset?: number } = {},
): void {
  checkArea(image, area, channel);
  const count = area.width * area.height;
  if (offset === undefined && samples.length !== count)
    throw parameterError('the number of samples', String(count), samples.length);
  const first = offset ?? 0;
  checkRun(samples, first, count);
  for (let i = 0; i < count; i++) checkSample(image, samples[first + i]);
  const [bytes, size] = [bytesOf(image), bytesPerSample(image)];
  eachSample(image, area, channel, (at, index) =>
    bytes.writeUIntLE(samples[first + index], at, size),
  );
}

/** Sets every sample of one channel, or of all. Alpha stays. */
export function clearImage(image: Raster, value = 0, channel?: number): void {
  checkSample(image, value);
  const whole = { left: 0, top: 0, width: image.width, height: image.height };
  const [bytes, size] = [bytesOf(image), bytesPerSample(image)];
  for (const each of channel === undefined ? Array(channelCount(image)).keys() : [channel]) {
    checkArea(image, whole, each);
    eachSample(image, whole, each, (offset) => bytes.writeUIntLE(value, offset, size));
  }
}

/** A copy that shares no memory with the original. */
export function copyImage(image: Raster): PixelImage {
  if ('rgba' in image) return readRgbaView(image);
  const { type, width, height } = image;
  const copy: PixelImage = { type, width, height, data: copyBytes(bytesOf(image)) };
  if (image.palette) copy.palette = copyBytes(image.palette);
  if (image.alpha) copy.alpha = copyBytes(image.alpha);
  return inheritMetadata(copy, image);
}

/** An image of another size with the same type and palette, all samples 0; opaque, if the original has alpha. */
export function createCompatible(image: Raster, width: number, height: number): PixelImage {
  const created = createImage({ ...image, width, height });
  if ('alpha' in image && image.alpha) created.alpha = createAlpha(created).fill(255);
  return created;
}

export function allocatedBytes(image: Raster): number {
  if ('rgba' in image) return image.rgba.length;
  return image.data.length + (image.alpha?.length ?? 0) + (image.palette?.length ?? 0);
}

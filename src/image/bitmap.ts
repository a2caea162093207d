// Between PixelImage, whose alpha is a plane of its own, and the interleaved bitmaps of other libraries.
import { PixelwireError } from '../errors';
import { toBuffer } from './bytes';
import { aligned } from './copy';
import {
  alphaOf,
  bufferOf,
  bytesPerSample,
  channelCount,
  createAlpha,
  createImage,
  directType,
  isOpaque,
  isSide,
  samplesOf,
  viewSamples,
  type Bitmap,
  type PixelImage,
  type RgbaView,
  type Samples,
  type Size,
} from './pixel-image';

/** A bitmap whose length has been checked against its size. */
export interface CheckedBitmap extends Size {
  data: Buffer;
  channels: number;
}

/** Copies `channels` samples of each pixel between two interleavings. */
function copyChannels(
  from: Samples,
  fromStep: number,
  to: Samples,
  toStep: number,
  channels: number,
): void {
  if (channels === 3) {
    for (let i = 0, o = 0; i < from.length; i += fromStep, o += toStep) {
      to[o] = from[i];
      to[o + 1] = from[i + 1];
      to[o + 2] = from[i + 2];
    }
  } else {
    for (let i = 0, o = 0; i < from.length; i += fromStep, o += toStep) to[o] = from[i];
  }
}

/** Between RGB and BGR, in place. */
export function swapRedAndBlue(pixels: Buffer, channels = 3): Buffer {
  for (let i = 0; i < pixels.length; i += channels) {
    const first = pixels[i];
    pixels[i] = pixels[i + 2];
    pixels[i + 2] = first;
  }
  return pixels;
}

/** Shares the memory of a gray or RGB bitmap. An alpha channel that is opaque throughout is left out. */
export function fromBitmap({ data, width, height, channels }: CheckedBitmap): PixelImage {
  const sampleBytes = data.length / (width * height * channels);
  const colorChannels = channels < 3 ? 1 : 3;
  const shape = { type: directType(colorChannels, sampleBytes), width, height };
  const bytes = aligned(data, sampleBytes);
  if (channels === colorChannels) return { ...shape, data: bytes };

  const image = createImage(shape);
  const source = viewSamples(bytes, sampleBytes);
  const alpha = viewSamples(createAlpha(shape), sampleBytes);
  copyChannels(source, channels, samplesOf(image), colorChannels, colorChannels);
  copyChannels(source.subarray(colorChannels), channels, alpha, 1, 1);
  return isOpaque(bufferOf(alpha)) ? image : { ...image, alpha: bufferOf(alpha) };
}

/** Interleaves the alpha, if any, of a gray or RGB image. */
export function toBitmap(image: PixelImage): CheckedBitmap {
  const { width, height } = image;
  const colorChannels = channelCount(image);
  const alpha = alphaOf(image);
  if (!alpha) return { data: image.data, width, height, channels: colorChannels };

  const channels = colorChannels + 1;
  const data = Buffer.alloc(width * height * channels * bytesPerSample(image));
  const target = viewSamples(data, bytesPerSample(image));
  copyChannels(samplesOf(image), colorChannels, target, channels, colorChannels);
  copyChannels(alpha, 1, target.subarray(colorChannels), channels, 1);
  return { data, width, height, channels };
}

/**
 * Lets a Jimp image, `ImageData` or `{data, width, height}` stand as an `rgb24` image, with no copy:
 * for sample access, and as an operation's input, output or both. Its alpha is never read or written.
 */
export function wrapRgba(source: Bitmap | { bitmap: Bitmap }): RgbaView {
  const { data, width, height } =
    'bitmap' in Object(source) ? (source as { bitmap: Bitmap }).bitmap : (Object(source) as Bitmap);
  const rgba = ArrayBuffer.isView(data) ? toBuffer(data) : undefined;
  if (!rgba || !isSide(width) || !isSide(height) || rgba.length !== width * height * 4) {
    throw new PixelwireError(
      'PW_INPUT',
      'expected an RGBA bitmap {data, width, height} with 4 bytes a pixel',
    );
  }
  return { type: 'rgb24', width, height, rgba };
}

export function readRgbaView({ rgba, ...shape }: RgbaView): PixelImage {
  const image = createImage(shape);
  copyChannels(viewSamples(rgba, 1), 4, samplesOf(image), 3, 3);
  return image;
}

export function writeRgbaView(image: PixelImage, { rgba }: RgbaView): void {
  copyChannels(samplesOf(image), 3, viewSamples(rgba, 1), 4, 3);
}

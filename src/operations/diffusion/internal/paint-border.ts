import { luma } from '../../../image/convert';
import { channelCount, maxSample, samplesOf, type PixelImage } from '../../../image/pixel-image';
import type { Color } from '../../../params';

/** Colours a frame of this width in a gray or RGB image. */
export function paintBorder(image: PixelImage, size: number, [red, green, blue]: Color): void {
  const { width, height } = image;
  const samples = samplesOf(image);
  const parts = channelCount(image) === 1 ? [luma(red, green, blue)] : [red, green, blue];
  const pixel = parts.map((part) => (part * maxSample(image)) / 255);
  const paint = (y: number, from: number, to: number): void => {
    for (let i = (y * width + from) * pixel.length; i < (y * width + to) * pixel.length; i++)
      samples[i] = pixel[i % pixel.length];
  };
  for (let y = 0; y < height; y++) {
    const side = y < size || y >= height - size ? width : Math.min(size, width);
    paint(y, 0, side);
    paint(y, Math.max(side, width - side), width);
  }
}

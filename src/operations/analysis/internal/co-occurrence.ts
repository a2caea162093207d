import { levelCount } from '../../../image/count-samples';
import {
  bytesPerSample,
  channelCount,
  samplesOf,
  type PixelImage,
} from '../../../image/pixel-image';

/** How often a pixel of level i has one of level j to its right or below it, at `i << 8 | j`. */
function countPairs(image: PixelImage, channel: number): Uint32Array {
  const samples = samplesOf(image);
  const shift = 8 * (bytesPerSample(image) - 1);
  const step = channelCount(image);
  const stride = step * image.width;
  const pairs = new Uint32Array(256 * 256);
  for (let row = channel; row < samples.length; row += stride) {
    const end = row + stride;
    for (let i = row + step; i < end; i += step)
      pairs[((samples[i - step] >> shift) << 8) | (samples[i] >> shift)]++;
    if (end >= samples.length) break;
    for (let i = row; i < end; i += step)
      pairs[((samples[i] >> shift) << 8) | (samples[i + stride] >> shift)]++;
  }
  return pairs;
}

/** Row i, column j: how often a pixel of level i has a neighbour of level j on any of its four sides. */
export function coOccurrence(image: PixelImage, channel: number): number[][] {
  const pairs = countPairs(image, channel);
  const levels = [...Array(Math.min(levelCount(image), 256)).keys()];
  return levels.map((i) => levels.map((j) => pairs[(i << 8) | j] + pairs[(j << 8) | i]));
}

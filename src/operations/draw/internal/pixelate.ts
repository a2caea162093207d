import {
  alphaOf,
  channelCount,
  samplesOf,
  type PixelImage,
  type Samples,
} from '../../../image/pixel-image';
import type { Rectangle } from '../../../params';

/** The last block takes what is left over, since a sliver would show its pixels almost as they are. */
function blocksAlong(size: number, blockSize: number): [start: number, length: number][] {
  const count = Math.max(Math.floor(size / blockSize), 1);
  return Array.from({ length: count }, (_, i) => [
    i * blockSize,
    i + 1 < count ? blockSize : size - i * blockSize,
  ]);
}

interface Channel {
  samples: Samples;
  /** The index of its first sample, and the step from one to the next. */
  first: number;
  step: number;
}

/** Sets a block to its mean, in which each sample counts by its entry in `weights`. */
function flattenBlock(
  { samples, first, step }: Channel,
  width: number,
  block: Rectangle,
  weights?: Samples,
): void {
  const start = block.top * width + block.left;
  const end = start + block.height * width;
  let sum = 0;
  let total = 0;
  for (let row = start; row < end; row += width) {
    for (let pixel = row; pixel < row + block.width; pixel++) {
      const weight = weights ? weights[pixel] : 1;
      sum += weight * samples[first + pixel * step];
      total += weight;
    }
  }
  const mean = total > 0 ? Math.round(sum / total) : 0;
  for (let row = start; row < end; row += width)
    for (let pixel = row; pixel < row + block.width; pixel++) samples[first + pixel * step] = mean;
}

/** Turns a gray or RGB image into flat blocks, in place, its alpha too. */
export function pixelate(image: PixelImage, blockSize: number): PixelImage {
  const [samples, alpha, step] = [samplesOf(image), alphaOf(image), channelCount(image)];
  const columns = blocksAlong(image.width, blockSize);
  for (const [top, height] of blocksAlong(image.height, blockSize)) {
    for (const [left, width] of columns) {
      const block = { left, top, width, height };
      for (let first = 0; first < step; first++)
        flattenBlock({ samples, first, step }, image.width, block, alpha);
      if (alpha) flattenBlock({ samples: alpha, first: 0, step: 1 }, image.width, block);
    }
  }
  return image;
}

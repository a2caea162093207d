import { defineOperation } from '../../define/operation';
import { toDirect, toGray } from '../../image/convert';
import { countSamples } from '../../image/count-samples';
import { channelCount, type PixelImage } from '../../image/pixel-image';
import { sharpnessOf } from './internal/sharpness';

export interface ChannelStatistics {
  mean: number;
  deviation: number;
  minimum: number;
  maximum: number;
}

export interface Statistics extends ChannelStatistics {
  clipped: number;
  sharpness: number;
  channels: ChannelStatistics[];
}

function summarize(counts: Uint32Array, pixels: number): ChannelStatistics {
  const mean = counts.reduce((sum, count, value) => sum + count * value, 0) / pixels;
  const squares = counts.reduce((sum, count, value) => sum + count * (value - mean) ** 2, 0);
  const minimum = counts.findIndex((count) => count > 0);
  const maximum = counts.findLastIndex((count) => count > 0);
  return { mean, deviation: Math.sqrt(squares / pixels), minimum, maximum };
}

export const statistics = defineOperation({
  id: 'statistics',
  summary: 'Measures brightness, contrast and sharpness, to sort out dark or blurred frames.',
  help: `Follow it with a Switch node on, say, \`msg.analysis.statistics.mean\`. \`mean\`, \`deviation\`, \`minimum\` and \`maximum\` are of the luma, from 0 to 255, or to 65535 for a 16-bit image. \`clipped\` is the fraction of pixels, 0 to 1, whose luma is at either end. Alpha plays no part.

\`sharpness\` is the variance of the luma's Laplacian, and falls as a frame blurs. It also depends on the scene, the size and the noise, so take a threshold from your own camera's frames.`,
  gives:
    '`{mean, deviation, minimum, maximum, clipped, sharpness, channels}`. `channels` lists the first four for red, green and blue, or for gray.',
  analysis: true,
  params: {},
  apply({ alpha, ...image }: PixelImage): Statistics {
    const pixels = image.width * image.height;
    const direct = toDirect(image);
    const gray = toGray(direct);
    const [luma] = countSamples(gray);
    const channels = channelCount(direct) === 1 ? [luma] : countSamples(direct);
    return {
      ...summarize(luma, pixels),
      clipped: (luma[0] + luma[luma.length - 1]) / pixels,
      sharpness: sharpnessOf(gray),
      channels: channels.map((counts) => summarize(counts, pixels)),
    };
  },
});

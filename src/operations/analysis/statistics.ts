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
  summary:
    'Measures brightness, contrast and sharpness, so that you can skip dark or blurred frames.',
  help: `Add a Switch node that tests a result, such as \`msg.analysis.statistics.mean\`. \`mean\`, \`deviation\`, \`minimum\` and \`maximum\` describe the brightness (luma). They run from 0 to 255, or to 65535 for a 16-bit image. \`clipped\` is the fraction of pixels that are fully black or fully white, from 0 to 1. Alpha is ignored.

\`sharpness\` is lower when a frame is blurred. It is the variance of the Laplacian of the brightness. It also depends on the scene, the image size and the noise, so choose a limit from your own camera's frames.`,
  gives:
    '`{mean, deviation, minimum, maximum, clipped, sharpness, channels}`. `channels` has the first four values for red, green and blue, or for gray.',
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

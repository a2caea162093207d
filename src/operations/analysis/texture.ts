import { defineOperation } from '../../define/operation';
import { parameterError } from '../../errors';
import { channelCount, type PixelImage } from '../../image/pixel-image';
import { choice, integer } from '../../params';
import { coOccurrence } from './internal/co-occurrence';

export interface Texture {
  sum: number;
  contrast: number;
  dissimilarity: number;
  homogeneity: number;
  energy: number;
  entropy: number;
  correlation: number;
  matrix?: number[][];
}

function total(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/** The features of Haralick et al., 1973. */
function featuresOf(counts: number[][]): Texture {
  const rowTotals = counts.map(total);
  const sum = total(rowTotals);
  const mean = total(rowTotals.map((count, i) => count * i)) / sum;
  let [contrast, dissimilarity, homogeneity, energy, entropy] = [0, 0, 0, 0, 0];
  let [variance, covariance] = [0, 0];
  for (let i = 0; i < counts.length; i++) {
    for (let j = 0; j < counts.length; j++) {
      if (counts[i][j] === 0) continue;
      const share = counts[i][j] / sum;
      const gap = Math.abs(i - j);
      contrast += share * gap * gap;
      dissimilarity += share * gap;
      homogeneity += share / (1 + gap);
      energy += share * share;
      entropy -= share * Math.log(share);
      variance += share * (i - mean) * (i - mean);
      covariance += share * (i - mean) * (j - mean);
    }
  }
  const correlation = variance === 0 ? 1 : covariance / variance;
  return { sum, contrast, dissimilarity, homogeneity, energy, entropy, correlation };
}

function toFrequencies(row: number[]): number[] {
  const sum = total(row) || 1;
  return row.map((count) => count / sum);
}

export const texture = defineOperation({
  id: 'texture',
  summary: 'Measures how rough or regular the image is, by comparing neighbouring pixels.',
  help: `The node counts which levels occur next to each other, for each pixel and its four neighbours. These counts are the co-occurrence matrix. \`contrast\`, \`dissimilarity\` and \`entropy\` are higher for a rougher image. \`homogeneity\` and \`energy\` are 1 for an image of one colour. \`correlation\` runs from −1 to 1, and says how well a pixel predicts its neighbour. \`sum\` is the number of pairs.

For a 16-bit image, the top 8 bits are used. For a \`paletted8\` image, the palette indices are used.`,
  gives:
    '`{sum, contrast, dissimilarity, homogeneity, energy, entropy, correlation}`, and also `matrix` if `includeMatrix` is set.',
  analysis: true,
  params: {
    channel: integer({
      min: 0,
      max: 2,
      default: 0,
      help: 'The channel of an RGB image to measure. 0 is red, 1 is green and 2 is blue.',
    }),
    includeMatrix: choice(['none', 'counts', 'frequencies'], {
      default: 'none',
      help: 'Adds the co-occurrence matrix to the result, as a list of rows. With `frequencies`, each row is divided by its total.',
    }),
  },
  apply(image: PixelImage, { channel, includeMatrix }): Texture {
    if (channel >= channelCount(image))
      throw parameterError(
        'channel',
        `0 for a ${image.type} image, which has one channel`,
        channel,
      );
    const counts = coOccurrence(image, channel);
    const features = featuresOf(counts);
    if (includeMatrix === 'none') return features;
    return { ...features, matrix: includeMatrix === 'counts' ? counts : counts.map(toFrequencies) };
  },
});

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
  summary: 'Measures how rough or regular the image is, from which levels lie side by side.',
  help: `The measures come from the co-occurrence matrix of each pixel with its four neighbours. \`contrast\`, \`dissimilarity\` and \`entropy\` rise with roughness. \`homogeneity\` and \`energy\` reach 1 on a flat image. \`correlation\`, from −1 to 1, says how well a pixel predicts the next. \`sum\` is the number of pairs.

A 16-bit image is measured by its top 8 bits, and a \`paletted8\` one by its indices.`,
  gives:
    '`{sum, contrast, dissimilarity, homogeneity, energy, entropy, correlation}`, and `matrix` if asked for.',
  analysis: true,
  params: {
    channel: integer({
      min: 0,
      max: 2,
      default: 0,
      help: 'For an RGB image: 0 is red, 1 green and 2 blue.',
    }),
    includeMatrix: choice(['none', 'counts', 'frequencies'], {
      default: 'none',
      help: 'Adds the co-occurrence matrix as rows: of counts, or each divided by its total.',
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

// The rule of ordered dithering. With rank T of n, highest level L and largest sample M:
// level = floor(v L / M + 1 − (T + 0.5) / n), which in whole numbers is floor((v L + bias) / M).
import type { Context } from '../../../../define/context';
import {
  bytesPerSample,
  channelCount,
  maxSample,
  samplesOf,
  type PixelImage,
  type Samples,
} from '../../../../image/pixel-image';
import type { Ranks } from './ranks';

/** For each channel, what each of its levels puts into the result. */
export type LevelTables = Uint8Array[];

function biasesOf(ranks: Ranks, max: number): Int32Array[] {
  const count = 1 + Math.max(...ranks.map((row) => Math.max(...row)));
  return ranks.map((row) =>
    Int32Array.from(row, (rank) => (max * (2 * (count - rank) - 1)) / (2 * count)),
  );
}

/** Division by 2^bits − 1, exact while the quotient is below 2^bits. */
function divideByMax(value: number, bits: number): number {
  return (value + 1 + (value >> bits)) >> bits;
}

function ditherGrayRow(
  source: Samples,
  bits: number,
  biases: Int32Array,
  [grays]: LevelTables,
  target: Samples,
): void {
  const highest = grays.length - 1;
  for (let x = 0, column = 0; x < source.length; x++) {
    target[x] = grays[divideByMax(source[x] * highest + biases[column], bits)];
    if (++column === biases.length) column = 0;
  }
}

/** A target of one sample a pixel gets the three channels' bits together, as an index. */
function ditherColorRow(
  source: Samples,
  bits: number,
  biases: Int32Array,
  [reds, greens, blues]: LevelTables,
  target: Samples,
): void {
  const isIndexed = target.length < source.length;
  for (let i = 0, x = 0, column = 0; i < source.length; i += 3, x++) {
    const bias = biases[column];
    if (++column === biases.length) column = 0;
    const red = reds[divideByMax(source[i] * (reds.length - 1) + bias, bits)];
    const green = greens[divideByMax(source[i + 1] * (greens.length - 1) + bias, bits)];
    const blue = blues[divideByMax(source[i + 2] * (blues.length - 1) + bias, bits)];
    if (isIndexed) {
      target[x] = red | green | blue;
    } else {
      target[i] = red;
      target[i + 1] = green;
      target[i + 2] = blue;
    }
  }
}

/** Fills `result` from a gray or RGB image, with the ranks tiled from the top left. */
export function applyRanks(
  image: PixelImage,
  ranks: Ranks,
  tables: LevelTables,
  result: PixelImage,
  { progress }: Context,
): PixelImage {
  const biases = biasesOf(ranks, maxSample(image));
  const ditherRow = channelCount(image) === 1 ? ditherGrayRow : ditherColorRow;
  const [source, target] = [samplesOf(image), samplesOf(result)];
  const rowOf = (samples: Samples, y: number): Samples => {
    const length = samples.length / image.height;
    return samples.subarray(y * length, (y + 1) * length);
  };
  for (let y = 0; y < image.height; y++) {
    progress(y / image.height);
    ditherRow(
      rowOf(source, y),
      8 * bytesPerSample(image),
      biases[y % biases.length],
      tables,
      rowOf(target, y),
    );
  }
  return result;
}

import { roundColor } from './boxes';
import type { WeightedColors } from './color-sample';
import { mapToNearest } from './nearest';
import { toPalette } from './packed-color';

/** For each entry: the sums of red, green and blue over the pixels nearest to it, and their number. */
function sumByEntry({ colors, weights }: WeightedColors, indices: Uint8Array): Float64Array {
  const sums = new Float64Array(4 * 256);
  for (let i = 0; i < colors.length; i++) {
    const color = colors[i];
    const at = 4 * indices[i];
    sums[at] += weights[i] * (color >> 16);
    sums[at + 1] += weights[i] * ((color >> 8) & 255);
    sums[at + 2] += weights[i] * (color & 255);
    sums[at + 3] += weights[i];
  }
  return sums;
}

/** Lloyd's rounds: each entry moves to the mean of the pixels nearest to it, and keeps its index. */
export function refinePalette(sample: WeightedColors, start: number[], rounds: number): number[] {
  const rgb = toPalette(sample.colors);
  const indices = new Uint8Array(sample.colors.length);
  let palette = start;
  for (let round = 0; round < rounds; round++) {
    mapToNearest(rgb, toPalette(palette), indices);
    const sums = sumByEntry(sample, indices);
    const moved = palette.map((color, index) => {
      const pixels = sums[4 * index + 3];
      return pixels ? roundColor([0, 1, 2].map((c) => sums[4 * index + c] / pixels)) : color;
    });
    if (moved.every((color, index) => color === palette[index])) break;
    palette = moved;
  }
  return palette;
}

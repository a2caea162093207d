import { roundColor } from './boxes';
import type { WeightedColors } from './color-sample';
import { NearestColor } from './nearest';

/** For each entry: the sums of red, green and blue over the pixels nearest to it, and their number. */
function sumByNearest({ colors, weights }: WeightedColors, palette: number[]): Float64Array {
  const nearest = new NearestColor(palette);
  const sums = new Float64Array(4 * palette.length);
  for (let i = 0; i < colors.length; i++) {
    const color = colors[i];
    const at = 4 * nearest.indexOf(color);
    sums[at] += weights[i] * (color >> 16);
    sums[at + 1] += weights[i] * ((color >> 8) & 255);
    sums[at + 2] += weights[i] * (color & 255);
    sums[at + 3] += weights[i];
  }
  return sums;
}

/** Lloyd's rounds: each entry moves to the mean of the pixels nearest to it, and keeps its index. */
export function refinePalette(sample: WeightedColors, start: number[], rounds: number): number[] {
  let palette = start;
  for (let round = 0; round < rounds; round++) {
    const sums = sumByNearest(sample, palette);
    const moved = palette.map((color, index) => {
      const pixels = sums[4 * index + 3];
      return pixels ? roundColor([0, 1, 2].map((c) => sums[4 * index + c] / pixels)) : color;
    });
    if (moved.every((color, index) => color === palette[index])) break;
    palette = moved;
  }
  return palette;
}

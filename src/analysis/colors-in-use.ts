import { paletteOf, samplesOf, type PixelImage, type Samples } from '../image/pixel-image';
import { countDistinct, tallyColors } from '../quantize/color-census';
import { colorAt, unpackColor } from '../quantize/packed-color';
import { countSamples } from './count-samples';

export type ColorCount = [red: number, green: number, blue: number, count: number];

export interface ColorsInUse {
  size: number;
  /** Sorted by red, green and blue. A long list is costly, so look at `size` first. */
  list(): ColorCount[];
}

function ofGray(image: PixelImage): ColorsInUse {
  const [counts] = countSamples(image);
  const values = [...counts.keys()].filter((value) => counts[value] > 0);
  const rowOf = (value: number): ColorCount => {
    const gray = image.type === 'bilevel' ? 255 * value : value;
    return [gray, gray, gray, counts[value]];
  };
  return { size: values.length, list: () => values.map(rowOf) };
}

function ofPaletted(image: PixelImage): ColorsInUse {
  const totals = new Map<number, number>();
  countSamples(image)[0].forEach((count, index) => {
    const color = colorAt(paletteOf(image), index);
    if (count > 0) totals.set(color, (totals.get(color) ?? 0) + count);
  });
  const sorted = [...totals].sort(([a], [b]) => a - b);
  return {
    size: totals.size,
    list: () => sorted.map(([color, count]) => [...unpackColor(color), count]),
  };
}

function ofRgb24(image: PixelImage): ColorsInUse {
  const rgb = samplesOf(image) as Uint8Array;
  const list = (): ColorCount[] => {
    const { colors, weights } = tallyColors(rgb);
    return Array.from(colors, (color, i) => [
      color >> 16,
      (color >> 8) & 255,
      color & 255,
      weights[i],
    ]);
  };
  return { size: countDistinct(rgb), list };
}

/** The pixels' numbers in the order of their colours: a counting sort on blue, then green, then red. */
function sortPixels(samples: Samples, counts: Uint32Array[]): Uint32Array {
  let [order, next] = [new Uint32Array(samples.length / 3), new Uint32Array(samples.length / 3)];
  for (let i = 0; i < order.length; i++) order[i] = i;
  for (const channel of [2, 1, 0]) {
    const ends = counts[channel];
    for (let value = 1; value < ends.length; value++) ends[value] += ends[value - 1];
    for (let i = order.length - 1; i >= 0; i--)
      next[--ends[samples[3 * order[i] + channel]]] = order[i];
    [order, next] = [next, order];
  }
  return order;
}

function ofRgb48(image: PixelImage): ColorsInUse {
  const samples = samplesOf(image);
  const order = sortPixels(samples, countSamples(image));
  const isNew = (i: number): boolean => {
    if (i === 0) return true;
    const own = 3 * order[i];
    const last = 3 * order[i - 1];
    return (
      samples[own] !== samples[last] ||
      samples[own + 1] !== samples[last + 1] ||
      samples[own + 2] !== samples[last + 2]
    );
  };
  let size = 0;
  for (let i = 0; i < order.length; i++) size += +isNew(i);
  const list = (): ColorCount[] => {
    const rows: ColorCount[] = [];
    order.forEach((pixel, i) => {
      if (isNew(i))
        rows.push([samples[3 * pixel], samples[3 * pixel + 1], samples[3 * pixel + 2], 0]);
      rows[rows.length - 1][3]++;
    });
    return rows;
  };
  return { size, list };
}

/** The distinct colours of the pixels, at the image's own depth. */
export function colorsInUse(image: PixelImage): ColorsInUse {
  if (image.type === 'rgb24') return ofRgb24(image);
  if (image.type === 'rgb48') return ofRgb48(image);
  return image.type === 'paletted8' ? ofPaletted(image) : ofGray(image);
}

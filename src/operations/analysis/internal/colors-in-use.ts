import { countSamples } from '../../../image/count-samples';
import { paletteOf, samplesOf, type PixelImage, type Samples } from '../../../image/pixel-image';
import { countDistinct, tallyColors } from '../../quantize/internal/color-counts';
import { colorAt, unpackColor } from '../../quantize/internal/packed-color';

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

/** One pass of a counting sort, which keeps the order of pixels that are equal in this channel. */
function sortByChannel(samples: Samples, channel: number, counts: Uint32Array): Samples {
  const sorted = new Uint16Array(samples.length);
  const ends = counts.slice();
  for (let value = 1; value < ends.length; value++) ends[value] += ends[value - 1];
  for (let i = samples.length - 3; i >= 0; i -= 3) {
    const at = 3 * --ends[samples[i + channel]];
    sorted[at] = samples[i];
    sorted[at + 1] = samples[i + 1];
    sorted[at + 2] = samples[i + 2];
  }
  return sorted;
}

function startsRun(rgb: Samples, i: number): boolean {
  return i === 0 || rgb[i] !== rgb[i - 3] || rgb[i + 1] !== rgb[i - 2] || rgb[i + 2] !== rgb[i - 1];
}

function ofRgb48(image: PixelImage): ColorsInUse {
  const sorted = countSamples(image).reduceRight<Samples>(
    (samples, counts, channel) => sortByChannel(samples, channel, counts),
    samplesOf(image),
  );
  let size = 0;
  for (let i = 0; i < sorted.length; i += 3) if (startsRun(sorted, i)) size++;
  const list = (): ColorCount[] => {
    const rows: ColorCount[] = [];
    for (let i = 0; i < sorted.length; i += 3) {
      if (startsRun(sorted, i)) rows.push([sorted[i], sorted[i + 1], sorted[i + 2], 0]);
      rows[rows.length - 1][3]++;
    }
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

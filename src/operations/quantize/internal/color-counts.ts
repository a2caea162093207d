// Every colour of 8-bit RGB pixels, exactly. Noise takes little longer than a photo.
import { checkJobBytes } from '../../../limits';
import type { WeightedColors } from './color-sample';
import { colorAt } from './packed-color';

/** Colours are grouped by their top 12 bits, so that the counts within a group stay in the cache. */
const HALF_BITS = 12;
const GROUPS = 2 ** HALF_BITS;

export function countDistinct(rgb: Uint8Array): number {
  const seen = new Int32Array(2 ** 24 / 32);
  let count = 0;
  for (let i = 0, pixels = rgb.length / 3; i < pixels; i++) {
    const color = colorAt(rgb, i);
    const word = seen[color >> 5];
    count += (~word >>> color) & 1;
    seen[color >> 5] = word | (1 << color);
  }
  return count;
}

/** A counting sort: the low bits of each pixel, group after group, and where each group ends. */
function groupPixels(rgb: Uint8Array): { lows: Uint16Array; ends: Uint32Array } {
  const lows = new Uint16Array(rgb.length / 3);
  const ends = new Uint32Array(GROUPS + 1);
  for (let i = 0; i < rgb.length; i += 3) ends[((rgb[i] << 4) | (rgb[i + 1] >> 4)) + 1]++;
  for (let group = 1; group < GROUPS; group++) ends[group] += ends[group - 1];
  for (let i = 0; i < lows.length; i++) {
    const color = colorAt(rgb, i);
    lows[ends[color >> HALF_BITS]++] = color & (GROUPS - 1);
  }
  return { lows, ends };
}

/** Each colour with its number of pixels, sorted by red, green and blue. */
export function tallyColors(rgb: Uint8Array): WeightedColors {
  const pixels = rgb.length / 3;
  const capacity = Math.min(pixels, 2 ** 24);
  checkJobBytes(rgb.length + 2 * pixels + 8 * capacity, 'counting every colour');
  const { lows, ends } = groupPixels(rgb);
  const [colors, weights] = [new Int32Array(capacity), new Uint32Array(capacity)];
  const [counts, seen] = [new Uint32Array(GROUPS), new Int32Array(GROUPS / 32)];
  let size = 0;
  for (let group = 0, i = 0; i < lows.length; group++) {
    if (i === ends[group]) continue;
    for (const end = ends[group]; i < end; i++) {
      const low = lows[i];
      if (counts[low]++ === 0) seen[low >> 5] |= 1 << low;
    }
    for (let word = 0; word < seen.length; word++) {
      for (let bits = seen[word]; bits !== 0; bits &= bits - 1) {
        const low = 32 * word + 31 - Math.clz32(bits & -bits);
        colors[size] = (group << HALF_BITS) | low;
        weights[size++] = counts[low];
        counts[low] = 0;
      }
      seen[word] = 0;
    }
  }
  return { colors: colors.subarray(0, size), weights: weights.subarray(0, size) };
}

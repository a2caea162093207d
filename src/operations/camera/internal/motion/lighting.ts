/** How the light has changed: a background level v is now expected at `gain` v + `offset`. */
export interface Lighting {
  gain: number;
  offset: number;
}

const BAND_LEVELS = 16;
const BANDS = 256 / BAND_LEVELS;
/** A level can change by −255 to 255. */
const DIFFERENCES = 511;
// Beyond these, the scene is gone rather than lit differently.
const LEAST_GAIN = 0.15;
const MOST_GAIN = 6;

/** The position of the middle sample in a histogram, between its bins. */
export function histogramMedian(counts: Uint32Array): number {
  let rest = counts.reduce((sum, count) => sum + count, 0) / 2;
  let bin = 0;
  for (; rest > counts[bin]; bin++) rest -= counts[bin];
  return bin - 0.5 + (counts[bin] ? rest / counts[bin] : 0);
}

function weightedMedian(items: { value: number; weight: number }[], otherwise: number): number {
  let rest = items.reduce((sum, { weight }) => sum + weight, 0) / 2;
  return (
    items.sort((a, b) => a.value - b.value).find(({ weight }) => (rest -= weight) <= 0)?.value ??
    otherwise
  );
}

/**
 * Fits a line through the median change of each band of background levels (Theil–Sen). Medians
 * throughout, so that what moves does not count as a change of light.
 */
export function fitLighting(background: Float32Array, current: Uint8Array): Lighting {
  const histograms = new Uint32Array(BANDS * DIFFERENCES);
  const counts = new Uint32Array(BANDS);
  const sums = new Float64Array(BANDS);
  for (let i = 0; i < current.length; i++) {
    const level = (background[i] + 0.5) | 0;
    const band = (level / BAND_LEVELS) | 0;
    histograms[band * DIFFERENCES + 255 + current[i] - level]++;
    counts[band]++;
    sums[band] += level;
  }
  const all = Array.from(counts, (weight, band) => {
    const level = sums[band] / weight;
    const change =
      histogramMedian(histograms.subarray(band * DIFFERENCES, (band + 1) * DIFFERENCES)) - 255;
    return { weight, level, now: level + change };
  }).filter(({ weight }) => weight > 0);
  // A band that is burnt out says nothing about the line.
  const unclipped = all.filter(({ now }) => now > 1 && now < 254);
  const bands = unclipped.length > 0 ? unclipped : all;

  const slopes = bands.flatMap((a, i) =>
    bands.slice(0, i).map((b) => ({
      value: (a.now - b.now) / (a.level - b.level),
      weight: a.weight * b.weight * (a.level - b.level),
    })),
  );
  // In a scene of nearly one level, such as a blank wall, a slope would be all noise.
  const hasSpread = slopes.reduce((sum, { weight }) => sum + weight, 0) > 2 * current.length ** 2;
  const gain = hasSpread ? Math.min(Math.max(weightedMedian(slopes, 1), LEAST_GAIN), MOST_GAIN) : 1;
  const offsets = bands.map(({ weight, level, now }) => ({ value: now - gain * level, weight }));
  return { gain, offset: weightedMedian(offsets, 0) };
}

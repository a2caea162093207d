// The weights of the eight-point discrete cosine transform, in the kernels' fixed point.
import { BLOCK_ORDER } from './tables';

/** The weight of the average, frequency 0. */
export const ONE = 2 ** 13;
/** Samples for saving have two bits of fraction. */
export const SAMPLE_SCALE = 4;
/** The bits that saving drops between its two passes. */
export const COLUMN_SHIFT = 12;

/** The weight of a frequency in sample `n` of `size`, where that of frequency 0 is 1. */
export function cosine(frequency: number, n: number, size = 8): number {
  if (frequency === 0) return 1;
  return Math.SQRT2 * Math.cos(((2 * n + 1) * frequency * Math.PI) / (2 * size));
}

export function forwardWeight(frequency: number, n: number): number {
  return Math.round(ONE * cosine(frequency, n));
}

/** For each place in a block: what takes the forward transform's sum to the quantized coefficient. */
export function quantizationScales(steps: Buffer): Float32Array {
  const gain = (SAMPLE_SCALE * 8 * ONE * ONE) / 2 ** COLUMN_SHIFT;
  const scales = new Float32Array(64);
  BLOCK_ORDER.forEach((place, k) => (scales[place] = 1 / (gain * steps[k])));
  return scales;
}

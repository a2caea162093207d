import { mapInBands } from '../kernels/bands';
import type { Samples } from './pixel-image';

/** How much red, green and blue count: each 0..1, and together at most 1. */
export type GrayWeights = readonly [red: number, green: number, blue: number];

export const LUMA_WEIGHTS: GrayWeights = [0.3, 0.59, 0.11];

const FRACTION_BITS = 15;
const ONE = 2 ** FRACTION_BITS;
// Lifts a sum that is exactly halfway, but came out just below in binary.
const TIE_SLACK = 1e-7;

/**
 * The bias makes up for the most that the rounded weights can lose. With the luma weights a sum
 * is then less than 0.008 too high, and true sums are whole hundredths, so the result is exact.
 */
function toFixedPoint(weights: GrayWeights): Int32Array {
  const fixed = weights.map((weight) => Math.min(Math.round(weight * ONE), ONE - 1));
  const loss = weights.reduce((sum, weight, i) => sum + Math.max(weight * ONE - fixed[i], 0), 0);
  return Int32Array.of(...fixed, ONE / 2 + Math.ceil(255 * loss));
}

function weighBytesPlain(rgb: Samples, gray: Samples, fixed: Int32Array): void {
  const [red, green, blue, bias] = [fixed[0], fixed[1], fixed[2], fixed[3]];
  for (let i = 0, o = 0; o < gray.length; i += 3, o++) {
    const sum = Math.imul(red, rgb[i]) + Math.imul(green, rgb[i + 1]) + Math.imul(blue, rgb[i + 2]);
    gray[o] = (sum + bias) >> FRACTION_BITS;
  }
}

function weighBytes(rgb: Samples, gray: Samples, weights: GrayWeights): void {
  const fixed = toFixedPoint(weights);
  const [red, green, blue, bias] = fixed;
  const done = mapInBands(
    rgb,
    gray,
    gray.length,
    (simd) => (from, to, pixels) => simd.kernels.weighRgb(from, to, pixels, red, green, blue, bias),
  );
  if (!done) weighBytesPlain(rgb, gray, fixed);
}

function weighWords(rgb: Samples, gray: Samples, [red, green, blue]: GrayWeights): void {
  for (let i = 0, o = 0; o < gray.length; i += 3, o++)
    gray[o] = red * rgb[i] + green * rgb[i + 1] + blue * rgb[i + 2] + (0.5 + TIE_SLACK);
}

/** Writes the rounded, weighted sum of each interleaved RGB pixel. */
export function fillGray(rgb: Samples, gray: Samples, weights: GrayWeights): void {
  (rgb.BYTES_PER_ELEMENT === 1 ? weighBytes : weighWords)(rgb, gray, weights);
}

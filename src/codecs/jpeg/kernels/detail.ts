// How far a picture may be reduced while decoding. A photo loses little that scaling would keep, but
// text and line art do. The error of the scaled result follows the energy in the frequencies near and
// above the reduced picture's limit. The factors are fitted to photos, text, lines and noise.
import type { Simd } from '../../../kernels/simd';
import type { Size } from '../../../image/pixel-image';

/** A little under the mean square error at 40 dB, which is 6.5. */
const MAX_SQUARE_ERROR = 6;
/** The part of that energy that shows in the result, at the largest reduction that a plan allows. */
const ERROR_PER_ENERGY = 0.011;
/** It shrinks by this power of the reduced picture's size. */
const FALL_OFF = 1.4;
/** An edge that lies between two blocks shows in none of their frequencies, only in their averages. */
const EDGE_WEIGHT = 0.1;
const WEIGHT_SCALE = 16;

/** The detail that a picture may have, summed over its components, for each of its pixels. */
export function allowedDetail(reduction: number, maxReduction: number): number {
  return (MAX_SQUARE_ERROR / ERROR_PER_ENERGY) * (maxReduction / reduction) ** FALL_OFF;
}

/**
 * For a component whose blocks give `kept` samples each. The function takes each row of `count`
 * blocks in turn, and gives their detail.
 */
export function detailMeter(
  simd: Simd,
  steps: Uint16Array,
  kept: Size,
  count: number,
): (blocks: number) => number {
  const weighted = steps.map((step, place) => {
    const across = (2 * (place & 3) + ((place >> 2) & 1)) / kept.width;
    const down = (place >> 3) / kept.height;
    return WEIGHT_SCALE * step * Math.min(1, Math.max(across, down));
  });
  const [weights, above] = [simd.put(weighted), simd.reserve(4 * count)];
  const edge = EDGE_WEIGHT / Math.min(kept.width, kept.height);
  let rows = 0;
  return (blocks) => {
    const isFirst = Number(rows++ === 0);
    const { jpegMeasureDetail } = simd.kernels;
    return jpegMeasureDetail(blocks, count, weights, WEIGHT_SCALE, steps[0], above, isFirst, edge);
  };
}

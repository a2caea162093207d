import type { PixelImage } from '../image/pixel-image';
import { hasSimd } from '../kernels/simd';

const PLAIN_LOOP_SLOWDOWN = 30;

/** The `cost` of a SIMD path for `gray8` and `rgb24`, given its milliseconds for a megabyte. */
export function simdCost(millisecondsPerMegabyte: number): (image: PixelImage) => number {
  return ({ type, alpha, data }) => {
    const isFast = (type === 'gray8' || type === 'rgb24') && !alpha && hasSimd();
    return (data.length / 1e6) * millisecondsPerMegabyte * (isFast ? 1 : PLAIN_LOOP_SLOWDOWN);
  };
}

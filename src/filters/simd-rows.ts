// An image's rows on their way to and from the kernels that slide down it.
import type { Samples } from '../image/pixel-image';
import { largestOf } from '../image/values';
import type { Simd } from '../kernels/simd';
import type { LinearPass } from './averaging';
import { rowsOf } from './slide';

export interface SimdRows {
  /** A pixel of the constant border. */
  outside: number[];
  /** Puts the row at a position of a vertical slide at `address`. */
  load(y: number, address: number): void;
  /** Takes row `y` of the result from `address`. */
  store(y: number, address: number): void;
}

function rowOf(samples: Samples, y: number, length: number): Samples {
  return samples.subarray(y * length, (y + 1) * length);
}

/** Rows of samples, or of weighted pixels where the pass has alpha. */
export function simdRowsOf(simd: Simd, pass: LinearPass, borderValue: number): SimdRows {
  const { source, target, alpha } = pass;
  const { width, channels } = source;
  const rowAt = rowsOf(source, borderValue);
  const colors: SimdRows = {
    outside: Array<number>(channels).fill(borderValue),
    load: (y, address) => simd.write(address, rowAt(y)),
    store: (y, address) => simd.read(address, rowOf(target, y, width * channels)),
  };
  if (!alpha) return colors;

  // A constant border is opaque.
  const opaque = largestOf(target);
  const alphaAt = rowsOf({ ...source, samples: alpha.source, channels: 1 }, opaque);
  const size = target.BYTES_PER_ELEMENT;
  const [samples, weights] = [simd.reserve(width * channels * size), simd.reserve(width * size)];
  return {
    outside: [...colors.outside, opaque],
    load(y, address) {
      colors.load(y, samples);
      simd.write(weights, alphaAt(y));
      simd.call('weighByAlpha', samples, weights, address, width, channels, size);
    },
    store(y, address) {
      simd.call('unweighByAlpha', samples, weights, address, width, channels, size);
      colors.store(y, samples);
      simd.read(weights, rowOf(alpha.target, y, width));
    },
  };
}

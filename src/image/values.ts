// What linear filters and resampling compute on.
import type { Samples } from './pixel-image';

/** Whole samples, or a plane of colour weighted by alpha, which is not rounded. */
export type Values = Samples | Float32Array;

/** An empty array of the same type. */
export function arrayLike<T extends Values>(values: T, length: number): T {
  return new (values.constructor as new (length: number) => T)(length);
}

export function largestOf(samples: Samples): number {
  return 256 ** samples.BYTES_PER_ELEMENT - 1;
}

/** Rounds and clamps `values` into `target` from `start`; a plane takes them as they are. */
export function storeRow(values: Float32Array | Float64Array, target: Values, start: number): void {
  if (target instanceof Float32Array) return target.set(values, start);
  const max = largestOf(target);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    target[start + i] = value >= max ? max : value > 0 ? value + 0.5 : 0;
  }
}

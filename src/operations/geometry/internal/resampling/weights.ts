import { FILTERS } from './filters';
import type { Axis } from './plan';

/** Result i is the sum over k < `taps` of source `starts[i] + k` times `values[i * taps + k]`. */
export interface Weights {
  starts: Int32Array;
  taps: number;
  values: Float64Array;
}

/** Weights that are whole multiples of 2^−shift, so that integer and float sums agree exactly. */
export interface FixedWeights extends Weights {
  shift: number;
  /** `values` times 2^shift, with a 0 after each result's weights where that makes their count even. */
  integers: Int16Array;
  evenTaps: number;
}

/** With this many fraction bits, a sum of 8-bit samples still fits 31 bits. */
const MAX_SHIFT = 22;
/** Up to here, rounding the weights moves no 8-bit result by more than about a quarter of a level. */
export const MAX_FIXED_TAPS = 8192;
export const BYTES_PER_WEIGHT = 24;

const CACHED_AXES = 16;
const MAX_CACHED_WEIGHTS = 65536;

/** A camera sends the same size again and again. */
function cached<T extends Weights>(compute: (axis: Axis) => T): (axis: Axis) => T {
  const cache = new Map<string, T>();
  return (axis) => {
    const key = `${axis.from} ${axis.start} ${axis.span} ${axis.scaled} ${axis.to} ${axis.filter}`;
    const weights = cache.get(key) ?? compute(axis);
    cache.delete(key);
    if (weights.values.length <= MAX_CACHED_WEIGHTS) cache.set(key, weights);
    if (cache.size > CACHED_AXES) cache.delete([...cache.keys()][0]);
    return weights;
  };
}

function computeWeights({ from, start, span, scaled, to, filter, taps }: Axis): Weights {
  const { radius, weight } = FILTERS[filter];
  const starts = new Int32Array(to);
  const values = new Float64Array(to * taps);
  const skipped = Math.floor((scaled - to) / 2);
  // Positions count in 1 / (2 scaled) of a source sample. They are whole, so the box's edge is exact.
  const unit = 2 * Math.max(span, scaled);
  for (let i = 0, o = 0; i < to; i++, o += taps) {
    const center = (2 * (i + skipped) + 1) * span + (2 * start - 1) * scaled;
    const first = Math.floor((center - radius * unit) / (2 * scaled)) + 1;
    starts[i] = Math.max(0, Math.min(first, from - taps));
    let total = 0;
    for (let k = 0; k < taps; k++) {
      values[o + k] = weight((2 * scaled * (starts[i] + k) - center) / unit);
      total += values[o + k];
    }
    for (let k = 0; k < taps; k++) values[o + k] /= total;
  }
  return { starts, taps, values };
}

function roundWeights({ starts, taps, values }: Weights): FixedWeights {
  // The more taps, the smaller each weight, and the more fraction bits fit into its 16.
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const shift = Math.min(MAX_SHIFT, Math.floor(Math.log2(32766 / largest)));
  const one = 2 ** shift;
  const evenTaps = taps + (taps % 2);
  const integers = new Int16Array(starts.length * evenTaps);
  for (let i = 0; i < starts.length; i++) {
    // Rounding the running total keeps the sum at exactly 1, so flat areas stay flat.
    for (let k = 0, total = 0, given = 0; k < taps; k++) {
      total += values[i * taps + k];
      const integer = Math.round(total * one) - given;
      given += integer;
      integers[i * evenTaps + k] = integer;
      values[i * taps + k] = integer / one;
    }
  }
  return { starts, taps, values, shift, integers, evenTaps };
}

export const exactWeights = cached(computeWeights);
export const fixedWeights = cached((axis) => roundWeights(computeWeights(axis)));

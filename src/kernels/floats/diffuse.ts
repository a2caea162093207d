import type { GapWeights } from './gap-weights';
import type { FloatSpace } from './space';

const { fround } = Math;

export interface DiffusionRows {
  /** The samples just before and after this row are its neighbours. */
  samples: number;
  below: number;
  /** Comes with what flowed from this row into the one above, and leaves with the same for the next. */
  flows: number;
  /** They begin one pixel before their offsets. Without them, every weight is 1. */
  weights?: GapWeights;
  /** Without it, there is no pull. */
  initial?: number;
}

export interface Rates {
  rate: number;
  fidelity: number;
}

/**
 * Turns each sample u of a row into `u + rate × inflow + fidelity × (initial − u)`. What a sample
 * gains its neighbour loses, so each flow is found once, before either changes.
 */
export function diffuseRow(
  space: FloatSpace,
  { samples, below, flows, weights, initial }: DiffusionRows,
  count: number,
  rates: Rates,
): void {
  const { floats, simd } = space;
  const { right = 0, down = 0 } = weights ?? {};
  const [rate, fidelity] = [fround(rates.rate), fround(rates.fidelity)];
  if (simd) {
    simd.call(
      'diffuseRow',
      samples,
      below,
      flows,
      right,
      down,
      initial ?? 0,
      count,
      rate,
      fidelity,
    );
    return;
  }
  let toLeft = fround(floats[samples] - floats[samples - 1]);
  if (weights) toLeft = fround(toLeft * floats[right - 1]);
  for (let i = 0; i < count; i++) {
    const value = floats[samples + i];
    let fromRight = fround(floats[samples + i + 1] - value);
    let fromBelow = fround(floats[below + i] - value);
    if (weights) {
      fromRight = fround(fromRight * floats[right + i]);
      fromBelow = fround(fromBelow * floats[down + i]);
    }
    const inflow = fround(fround(fromRight - toLeft) + fround(fromBelow - floats[flows + i]));
    let gain = fround(rate * inflow);
    if (initial !== undefined)
      gain = fround(gain + fround(fidelity * fround(floats[initial + i] - value)));
    floats[flows + i] = fromBelow;
    floats[samples + i] = value + gain;
    toLeft = fromRight;
  }
}

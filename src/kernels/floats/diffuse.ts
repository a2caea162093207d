import type { GapWeights } from './gap-weights';
import type { FloatSpace } from './space';

const { fround } = Math;

export interface DiffusionRows {
  /** The samples just before and after this row are its neighbours. */
  samples: number;
  /** If not 0, the two channels that follow at this distance move too. */
  planeStep: number;
  below: number;
  /** Without it, there is no pull. */
  initial?: number;
  /** Comes with the flux from this row into the one above, and leaves with the same for the next. */
  flux: number;
  /** The first pixel's left neighbour has weights too. */
  weights: GapWeights;
}

export interface Rates {
  rate: number;
  fidelity: number;
}

/** How many floats `flux` takes: whole vectors for each channel. */
export function fluxLength(count: number, planeStep: number): number {
  return (planeStep === 0 ? 1 : 3) * 4 * Math.ceil(count / 4);
}

function diffuseChannel(
  floats: Float32Array,
  rows: DiffusionRows,
  channel: number,
  count: number,
  rates: Rates,
): void {
  const { right, down } = rows.weights;
  const plane = channel * rows.planeStep;
  const own = rows.samples + plane;
  const below = rows.below + plane;
  const initial = (rows.initial ?? rows.samples) + plane;
  const flux = rows.flux + channel * count;
  const rate = fround(rates.rate);
  const fidelity = fround(rates.fidelity);
  let toLeft = fround(fround(floats[own] - floats[own - 1]) * floats[right - 1]);
  for (let i = 0; i < count; i++) {
    const value = floats[own + i];
    const fromRight = fround(fround(floats[own + i + 1] - value) * floats[right + i]);
    const fromBelow = fround(fround(floats[below + i] - value) * floats[down + i]);
    const influx = fround(fround(fromRight - toLeft) + fround(fromBelow - floats[flux + i]));
    let gain = fround(rate * influx);
    if (fidelity > 0) gain = fround(gain + fround(fidelity * fround(floats[initial + i] - value)));
    floats[flux + i] = fromBelow;
    floats[own + i] = value + gain;
    toLeft = fromRight;
  }
}

/**
 * Turns each sample u of a row into `u + rate × influx + fidelity × (initial − u)`. What a sample
 * gains its neighbour loses, so each flux is found once, before either changes.
 */
export function diffuseRow(
  { floats, simd }: FloatSpace,
  rows: DiffusionRows,
  count: number,
  rates: Rates,
): void {
  const { samples, planeStep, below, initial = 0, flux, weights } = rows;
  if (simd) {
    const offsets = [
      samples,
      planeStep,
      below,
      initial,
      flux,
      weights.right,
      weights.down,
    ] as const;
    return void simd.kernels.diffuseRow(...offsets, count, rates.rate, rates.fidelity);
  }
  for (let c = 0; c < (planeStep === 0 ? 1 : 3); c++) diffuseChannel(floats, rows, c, count, rates);
}

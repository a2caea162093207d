// How much of the gaps to a pixel's right and lower neighbours flows in a diffusion.
import { LAWS, scaleOf, weigh, type Conductance } from './conductance';
import type { FloatSpace } from './space';

const { fround } = Math;

/** Two rows, with a weight for each pixel. */
export interface GapWeights {
  right: number;
  down: number;
}

/** Finds the weights of the row at `samples`, which has the row at `below` under it. */
export type WeighGaps = (samples: number, below: number, into: GapWeights, count: number) => void;

function squaredGap(floats: Float32Array, own: number, neighbor: number): number {
  const gap = fround(floats[neighbor] - floats[own]);
  return fround(gap * gap);
}

function squaredDistance(floats: Float32Array, own: number, other: number, step: number): number {
  const red = squaredGap(floats, own, other);
  if (step === 0) return red;
  const green = squaredGap(floats, own + step, other + step);
  return fround(fround(red + green) + squaredGap(floats, own + 2 * step, other + 2 * step));
}

/** With a `planeStep` other than 0, the three channels that lie so far apart share a weight. */
export function createWeigher(
  space: FloatSpace,
  conductance: Conductance,
  planeStep: number,
): WeighGaps {
  const scale = scaleOf(conductance, planeStep === 0 ? 1 : 3);
  const [law, isExponential] = [LAWS.indexOf(conductance.law), conductance.law === 'exponential'];
  return (samples, below, { right, down }, count) => {
    const { floats, simd } = space;
    if (simd)
      return void simd.call('weighGaps', samples, below, right, down, count, planeStep, law, scale);
    for (let i = 0; i < count; i++) {
      const toRight = squaredDistance(floats, samples + i, samples + i + 1, planeStep);
      const toBelow = squaredDistance(floats, samples + i, below + i, planeStep);
      floats[right + i] = weigh(isExponential, toRight, scale);
      floats[down + i] = weigh(isExponential, toBelow, scale);
    }
  };
}

/** Scales each weight by the smaller over the larger of two alphas, so that hidden colour stays put. */
export function dampWeights(
  space: FloatSpace,
  alphas: number,
  neighbors: number,
  weights: number,
  count: number,
): void {
  const { floats, simd } = space;
  if (simd) return void simd.call('dampWeights', alphas, neighbors, weights, count);
  for (let i = 0; i < count; i++) {
    const own = floats[alphas + i];
    const other = floats[neighbors + i];
    floats[weights + i] *= fround(Math.min(own, other) / Math.max(own, other, 1));
  }
}

// How much of the gaps to a pixel's right and lower neighbours diffuses.
import { LAWS, scaleOf, conductanceOf, type Conductance } from './conductance';
import type { FloatSpace } from './space';

const { fround } = Math;

/** Two rows, with a weight for each pixel. */
export interface GapWeights {
  right: number;
  down: number;
}

/** Finds the weights of the row at `samples`, which has the row at `below` under it. */
export type WeighGaps = (samples: number, below: number, into: GapWeights, count: number) => void;

/** With a `planeStep` other than 0, the three channels that lie so far apart share a weight. */
export function createWeigher(
  space: FloatSpace,
  conductance: Conductance,
  planeStep: number,
): WeighGaps {
  const scale = scaleOf(conductance, planeStep === 0 ? 1 : 3);
  const [law, isExponential] = [LAWS.indexOf(conductance.law), conductance.law === 'exponential'];

  function weighPlainly(samples: number, neighbors: number, weights: number, count: number): void {
    const { floats } = space;
    for (let i = 0; i < count; i++) {
      const own = samples + i;
      const other = neighbors + i;
      const red = fround(floats[other] - floats[own]);
      let square = fround(red * red);
      if (planeStep !== 0) {
        const green = fround(floats[other + planeStep] - floats[own + planeStep]);
        const blue = fround(floats[other + 2 * planeStep] - floats[own + 2 * planeStep]);
        square = fround(fround(square + fround(green * green)) + fround(blue * blue));
      }
      floats[weights + i] = conductanceOf(isExponential, square, scale);
    }
  }

  return (samples, below, { right, down }, count) => {
    const { simd } = space;
    if (simd)
      return void simd.kernels.weighGaps(samples, below, right, down, count, planeStep, law, scale);
    weighPlainly(samples, samples + 1, right, count);
    weighPlainly(samples, below, down, count);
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
  if (simd) return void simd.kernels.dampWeights(alphas, neighbors, weights, count);
  for (let i = 0; i < count; i++) {
    const own = floats[alphas + i];
    const other = floats[neighbors + i];
    floats[weights + i] *= fround(Math.min(own, other) / Math.max(own, other, 1));
  }
}

import { LAWS, scaleOf, conductanceOf, type Conductance } from './conductance';
import type { FloatSpace } from './space';

const { fround } = Math;

/** Writes the flux from the row at `neighbors` into the row at `samples`. */
export type Conduct = (samples: number, neighbors: number, flux: number, count: number) => void;

export function createConductor(space: FloatSpace, conductance: Conductance): Conduct {
  const { law } = conductance;
  const [scale, lawNumber] = [scaleOf(conductance, 1), LAWS.indexOf(law)];
  const [isConstant, isExponential] = [law === 'constant', law === 'exponential'];
  return (samples, neighbors, flux, count) => {
    const { floats, simd } = space;
    if (simd)
      return void simd.kernels.conductRow(samples, neighbors, flux, count, lawNumber, scale);
    for (let i = 0; i < count; i++) {
      const gap = fround(floats[neighbors + i] - floats[samples + i]);
      floats[flux + i] = isConstant
        ? gap
        : gap * conductanceOf(isExponential, fround(gap * gap), scale);
    }
  };
}

// What flows between neighbouring samples in a diffusion. The plain loops round to 32 bits after
// each operation, in the order of `assembly/flows.ts`, and so give the same bits.
import type { FloatSpace, JointChannels } from './space';

const { fround } = Math;

/** In the order in which the kernel numbers them. */
const LAWS = ['constant', 'exponential', 'rational'] as const;

export interface Conductance {
  law: (typeof LAWS)[number];
  /** The difference at which the flow falls off. */
  kappa: number;
}

/** Writes the flows from the row at `neighbors` into the row at `samples`. */
export type Conduct = (samples: number, neighbors: number, flows: number, count: number) => void;

/** Keeps 0 × scale a number, however small kappa is. */
const LARGEST_SCALE = 1e30;
/** Smaller weights change nothing, and would lead to subnormal floats, which are slow. */
const LARGEST_EXPONENT = 30;
/** Adding 1.5 × 2^23 leaves a float no bits for a fraction. */
const ROUNDER = 12582912;

/** 2^−t to 4 parts in a million: a whole power of two, times the Taylor series of the rest. */
function halvings(t: number): number {
  const exponent = t < LARGEST_EXPONENT ? t : LARGEST_EXPONENT;
  const whole = fround(exponent + ROUNDER) - ROUNDER;
  const rest = fround(whole - exponent);
  let series = fround(fround(rest * fround(0.0013333558)) + fround(0.009618129));
  series = fround(fround(rest * series) + fround(0.05550411));
  series = fround(fround(rest * series) + fround(0.2402265));
  series = fround(fround(rest * series) + fround(0.6931472));
  return fround(fround(rest * series) + 1) / (1 << whole);
}

function weigh(isExponential: boolean, scaledSquare: number): number {
  return isExponential ? halvings(scaledSquare) : fround(1 / fround(1 + scaledSquare));
}

function conductOne(space: FloatSpace, law: Conductance['law'], scale: number): Conduct {
  const [isConstant, isExponential] = [law === 'constant', law === 'exponential'];
  return (samples, neighbors, flows, count) => {
    const { floats } = space;
    for (let i = 0; i < count; i++) {
      const gap = fround(floats[neighbors + i] - floats[samples + i]);
      floats[flows + i] = isConstant
        ? gap
        : gap * weigh(isExponential, fround(fround(gap * gap) * scale));
    }
  };
}

function conductThree(
  space: FloatSpace,
  law: Conductance['law'],
  scale: number,
  { planeStep, targetStep }: JointChannels,
): Conduct {
  const isExponential = law === 'exponential';
  return (samples, neighbors, flows, count) => {
    const { floats } = space;
    for (let i = 0; i < count; i++) {
      const own = samples + i;
      const other = neighbors + i;
      const red = fround(floats[other] - floats[own]);
      const green = fround(floats[other + planeStep] - floats[own + planeStep]);
      const blue = fround(floats[other + 2 * planeStep] - floats[own + 2 * planeStep]);
      const square = fround(
        fround(fround(red * red) + fround(green * green)) + fround(blue * blue),
      );
      const weight = weigh(isExponential, fround(square * scale));
      floats[flows + i] = red * weight;
      floats[flows + i + targetStep] = green * weight;
      floats[flows + i + 2 * targetStep] = blue * weight;
    }
  };
}

/** `joint` needs a law other than `constant`, under which channels have nothing to share. */
export function createConductor(
  space: FloatSpace,
  { law, kappa }: Conductance,
  joint?: JointChannels,
): Conduct {
  const perSquare = (law === 'exponential' ? Math.LOG2E : 1) / (kappa * kappa * (joint ? 3 : 1));
  const scale = fround(Math.min(perSquare, LARGEST_SCALE));
  const { simd } = space;
  if (!simd) return joint ? conductThree(space, law, scale, joint) : conductOne(space, law, scale);
  const kernel = joint ? 'conductThree' : 'conductOne';
  const { planeStep = 0, targetStep = 0 } = joint ?? {};
  const lawNumber = LAWS.indexOf(law);
  return (samples, neighbors, flows, count) =>
    simd.call(kernel, samples, neighbors, flows, count, lawNumber, scale, planeStep, targetStep);
}

/** Scales each flow by the smaller over the larger of two alphas, so that hidden colour stays put. */
export function dampFlows(
  space: FloatSpace,
  alphas: number,
  neighbors: number,
  flows: number,
  count: number,
): void {
  if (space.simd) return void space.simd.call('dampFlows', alphas, neighbors, flows, count);
  const { floats } = space;
  for (let i = 0; i < count; i++) {
    const own = floats[alphas + i];
    const other = floats[neighbors + i];
    floats[flows + i] *= fround(Math.min(own, other) / Math.max(own, other, 1));
  }
}

export interface RowFlows {
  /** One more than the samples: into each sample's left neighbour from the sample, then on. */
  across: number;
  /** Into the row above from this one, and into this one from the row below. */
  above: number;
  below: number;
}

/** Writes `u + rate × inflow + fidelity × (initial − u)` for the row `u` at `samples`. */
export function applyFlows(
  space: FloatSpace,
  rows: RowFlows & { samples: number; initial: number; target: number },
  count: number,
  { rate, fidelity }: { rate: number; fidelity: number },
): void {
  const { samples, initial, across, above, below, target } = rows;
  const { floats, simd } = space;
  if (simd) {
    simd.call('applyFlows', samples, initial, across, above, below, target, count, rate, fidelity);
    return;
  }
  const [rate32, fidelity32] = [fround(rate), fround(fidelity)];
  for (let i = 0; i < count; i++) {
    const value = floats[samples + i];
    const sideways = fround(floats[across + i + 1] - floats[across + i]);
    const inflow = fround(sideways + fround(floats[below + i] - floats[above + i]));
    const pull = fround(fidelity32 * fround(floats[initial + i] - value));
    floats[target + i] = value + fround(fround(rate32 * inflow) + pull);
  }
}

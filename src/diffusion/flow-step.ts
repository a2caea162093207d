import type { Conductance } from '../kernels/floats/conductance';
import { diffuseRow, type Rates } from '../kernels/floats/diffuse';
import { createWeigher, dampWeights, type GapWeights } from '../kernels/floats/gap-weights';
import type { Field, RowStep } from './field';

export interface FlowSettings extends Conductance, Rates {
  perChannel: boolean;
}

/** Weights are needed from one pixel left of the row on. Starting a whole vector early keeps them aligned. */
const LEAD = 4;
const STANDSTILL: Rates = { rate: 0, fidelity: 0 };

/** Gives the weights for a channel of the row at `at`, if any differ from 1. Channels come in order. */
type Weighing = (channel: number, at: number, below: number) => GapWeights | undefined;

function createWeighing(field: Field, settings: FlowSettings): Weighing {
  const { space, current, planeStep } = field;
  const alphas = field.keepAlphas();
  if (settings.law === 'constant' && alphas === undefined) return () => undefined;
  const isJoint = field.channels === 3 && !settings.perChannel;
  const weighGaps = createWeigher(space, settings, isJoint ? planeStep : 0);
  const count = LEAD + field.inner.width;
  const rows = { right: space.reserve(count), down: space.reserve(count) };
  const weights = { right: rows.right + LEAD, down: rows.down + LEAD };
  return (channel, at, below) => {
    if (isJoint && channel > 0) return weights;
    const [own, lower, plane] = [at - LEAD, below - LEAD, current + channel * planeStep];
    weighGaps(plane + own, plane + lower, rows, count);
    if (alphas !== undefined) {
      dampWeights(space, alphas + own, alphas + own + 1, rows.right, count);
      dampWeights(space, alphas + own, alphas + lower, rows.down, count);
    }
    return weights;
  };
}

export function flowStep(field: Field, settings: FlowSettings): RowStep {
  const { space, channels, current, planeStep, inner } = field;
  const weightsOf = createWeighing(field, settings);
  const initial = settings.fidelity > 0 ? field.keepInitial() : undefined;
  const flows = Array.from({ length: channels }, () => space.reserve(inner.width));

  function diffuse(y: number, rates: Rates): void {
    const [at, below] = [field.indexOf(inner.left, y), field.indexOf(inner.left, y + 1)];
    for (let c = 0, plane = 0; c < channels; c++, plane += planeStep) {
      const rows = {
        samples: current + plane + at,
        below: current + plane + below,
        flows: flows[c],
        weights: weightsOf(c, at, below),
        initial: initial === undefined ? undefined : initial + plane + at,
      };
      diffuseRow(space, rows, inner.width, rates);
    }
  }

  return (y) => {
    if (y === inner.top) {
      // The row above is not computed. Going over it at a standstill finds what flows into it.
      for (const row of flows) space.block(row, inner.width).fill(0);
      diffuse(y - 1, STANDSTILL);
    }
    diffuse(y, settings);
  };
}

import type { Conductance } from '../../../kernels/floats/conductance';
import { diffuseRow, fluxLength, type Rates } from '../../../kernels/floats/diffuse';
import { createWeigher, dampWeights, type GapWeights } from '../../../kernels/floats/gap-weights';
import { stepByChannels, type ChannelGroup } from './channels';
import type { FloatImage, RowStep } from './float-image';

export interface FluxSettings extends Conductance, Rates {
  perChannel: boolean;
}

/** Weights are needed from one pixel left of the row on. Starting a whole vector early keeps them aligned. */
const LEAD = 4;
const STANDSTILL: Rates = { rate: 0, fidelity: 0 };

/** Gives the weights of the row that starts at the index `at`, above the one at `below`. */
type Weighing = (at: number, below: number) => GapWeights;

function weighingOf(field: FloatImage, group: ChannelGroup, conductance: Conductance): Weighing {
  const { space } = field;
  const [plane, alphas] = [field.current + group.start, field.keepAlphas()];
  const weighGaps = createWeigher(space, conductance, group.planeStep);
  const count = LEAD * (1 + Math.ceil(field.inner.width / LEAD));
  const scratch = field.shareScratch(2 * count);
  const rows = { right: scratch, down: scratch + count };
  const weights = { right: rows.right + LEAD, down: rows.down + LEAD };
  const neverChange = conductance.law === 'constant' && alphas === undefined;
  let isWeighed = false;
  return (at, below) => {
    if (neverChange && isWeighed) return weights;
    isWeighed = true;
    const [own, lower] = [at - LEAD, below - LEAD];
    weighGaps(plane + own, plane + lower, rows, count);
    if (alphas !== undefined) {
      dampWeights(space, alphas + own, alphas + own + 1, rows.right, count);
      dampWeights(space, alphas + own, alphas + lower, rows.down, count);
    }
    return weights;
  };
}

function groupStep(field: FloatImage, group: ChannelGroup, settings: FluxSettings): RowStep {
  const { space, current, inner } = field;
  const { start, planeStep } = group;
  const weightsOf = weighingOf(field, group, settings);
  const initial = settings.fidelity > 0 ? field.keepInitial() : undefined;
  const flux = space.reserve(fluxLength(inner.width, planeStep));

  function diffuse(y: number, rates: Rates): void {
    const [at, below] = [field.indexOf(inner.left, y), field.indexOf(inner.left, y + 1)];
    const rows = {
      samples: current + start + at,
      planeStep,
      below: current + start + below,
      initial: initial === undefined ? undefined : initial + start + at,
      flux,
      weights: weightsOf(at, below),
    };
    diffuseRow(space, rows, inner.width, rates);
  }

  return (y) => {
    if (y === inner.top) {
      // The row above is not computed. Going over it at a standstill finds the flux into it.
      space.block(flux, fluxLength(inner.width, planeStep)).fill(0);
      diffuse(y - 1, STANDSTILL);
    }
    diffuse(y, settings);
  };
}

export function fluxStep(field: FloatImage, settings: FluxSettings): RowStep {
  // Where all weights are alike, the channels can go together whatever was asked.
  const perChannel = settings.perChannel && settings.law !== 'constant';
  return stepByChannels(field, perChannel, (group) => groupStep(field, group, settings));
}

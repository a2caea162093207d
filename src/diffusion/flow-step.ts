import { applyFlows, createConductor, dampFlows, type Conductance } from '../kernels/floats/flows';
import type { Field, RowStep } from './field';

export interface FlowSettings extends Conductance {
  rate: number;
  fidelity: number;
  perChannel: boolean;
}

/**
 * What one sample gains its neighbour loses, so each flow is computed once. The flows from the row
 * above are kept from before that row changed, which lets the step work in place.
 */
export function flowStep(field: Field, settings: FlowSettings): RowStep {
  const { space, channels, stride, inner, steps } = field;
  const { planeStep, targetStep } = steps;
  const isJoint = channels === 3 && !settings.perChannel && settings.law !== 'constant';
  const conduct = createConductor(space, settings, isJoint ? steps : undefined);
  const initial = settings.fidelity > 0 ? field.keepInitial() : field.current;
  const alphas = field.keepAlphas();
  const [across, target] = [field.reserveRows(), field.reserveRows()];
  let [above, below] = [field.reserveRows(), field.reserveRows()];

  function findFlows(at: number, distance: number, flows: number, count: number): void {
    for (let c = 0; c < channels; c++) {
      const [samples, row] = [field.current + c * planeStep + at, flows + c * targetStep];
      if (c === 0 || !isJoint) conduct(samples, samples + distance, row, count);
      if (alphas !== undefined) dampFlows(space, alphas + at, alphas + at + distance, row, count);
    }
  }

  return (y) => {
    const at = field.indexOf(inner.left, y);
    [above, below] = [below, above];
    if (y === inner.top) findFlows(at - stride, stride, above, inner.width);
    findFlows(at, stride, below, inner.width);
    findFlows(at - 1, 1, across, inner.width + 1);
    for (let c = 0; c < channels; c++) {
      const [inPlane, inRows] = [c * planeStep + at, c * targetStep];
      const rows = {
        samples: field.current + inPlane,
        initial: initial + inPlane,
        across: across + inRows,
        above: above + inRows,
        below: below + inRows,
        target: target + inRows,
      };
      applyFlows(space, rows, inner.width, settings);
    }
    return field.commit(target, y);
  };
}

import { choice, number, sumAtMost } from '../params';

export const flowParams = {
  rate: number({
    min: 0,
    max: 0.25,
    default: 0.2,
    help: 'How much of the difference to each neighbour flows in one iteration. Higher smooths faster.',
  }),
  fidelity: number({
    min: 0,
    max: 1,
    default: 0,
    help: 'Pulls the result back towards the input, so that it settles instead of fading. 4 × `rate` + `fidelity` may not pass 1.',
  }),
};

/** Past this, each iteration overshoots. */
export const flowRules = [sumAtMost(1, { rate: 4, fidelity: 1 })];

export const edgeParams = {
  kappa: number({
    above: 0,
    default: 20,
    slider: [1, 100],
    help: 'Differences well above this, on the 0..255 scale, count as edges and stay. Set it a little above the noise.',
  }),
  conductance: choice(['exponential', 'rational'], {
    default: 'exponential',
    help: '`exponential` keeps strong edges best. `rational` lets a little across them, and favours wide regions.',
  }),
};

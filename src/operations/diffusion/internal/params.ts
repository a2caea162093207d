import { boolean, choice, color, integer, number, sumAtMost } from '../../../params';

export const loopParams = {
  iterations: integer({
    min: 1,
    max: 10000,
    default: 10,
    slider: [1, 100],
    help: 'The most iterations. More make the effect stronger, and take longer.',
  }),
  tolerance: number({
    min: 0,
    default: 0,
    advanced: true,
    help: 'Stops once the root-mean-square change of an iteration is no more than this, on the 0..255 scale.',
  }),
  perChannel: boolean({
    default: false,
    help: 'Takes each channel on its own, instead of the RGB pixel as one.',
  }),
  borderSize: integer({
    min: 0,
    default: 0,
    unit: 'px',
    advanced: true,
    help: 'A frame of this width is not computed. It keeps the input while iterating, and takes `borderColor` at the end.',
  }),
  borderColor: color({ default: '#000000', advanced: true, help: 'The colour of that frame.' }),
};

export const fluxParams = {
  rate: number({
    min: 0,
    max: 0.25,
    default: 0.2,
    help: 'How much of the difference to each neighbour is exchanged in one iteration. Higher smooths faster.',
  }),
  fidelity: number({
    min: 0,
    max: 1,
    default: 0,
    help: 'Pulls the result back towards the input, so that it settles instead of fading. 4 × `rate` + `fidelity` may not pass 1.',
  }),
};

/** Past this, each iteration overshoots. */
export const fluxRules = [sumAtMost(1, { rate: 4, fidelity: 1 })];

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

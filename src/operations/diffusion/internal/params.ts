import { boolean, choice, color, integer, number, sumAtMost } from '../../../params';

export const loopParams = {
  iterations: integer({
    min: 1,
    max: 10000,
    default: 10,
    slider: [1, 100],
    help: 'How often the filter is applied at most. More iterations give a stronger effect and take more time.',
  }),
  tolerance: number({
    min: 0,
    default: 0,
    advanced: true,
    label: 'Stop below',
    help: 'The filter stops early when an iteration changes the image by this much or less. The change is the root mean square, on a scale from 0 to 255.',
  }),
  perChannel: boolean({
    default: false,
    help: 'Filters red, green and blue separately. If this is off, each pixel is treated as one colour.',
  }),
  borderSize: integer({
    min: 0,
    default: 0,
    unit: 'px',
    advanced: true,
    help: 'A border of this width is not computed. It keeps the values of the input during the iterations, and gets `borderColor` at the end.',
  }),
  borderColor: color({
    default: '#000000',
    advanced: true,
    label: 'Border colour',
    help: 'The colour that the border gets.',
  }),
};

export const fluxParams = {
  rate: number({
    min: 0,
    max: 0.25,
    default: 0.2,
    label: 'Speed',
    help: 'The part of the difference to each neighbour that is evened out in one iteration. Higher values smooth faster.',
  }),
  fidelity: number({
    min: 0,
    max: 1,
    default: 0,
    label: 'Pull to input',
    help: 'Pulls the result back towards the input, so that it settles and does not fade away. 4 × `rate` + `fidelity` must be 1 or less.',
  }),
};

/** Past this, each iteration overshoots. */
export const fluxRules = [sumAtMost(1, { rate: 4, fidelity: 1 })];

export const edgeParams = {
  kappa: number({
    above: 0,
    default: 20,
    slider: [1, 100],
    label: 'Edge threshold',
    help: 'Differences that are much larger than this count as edges and are kept. The scale is 0 to 255. Set it a little above the noise. In the literature it is called kappa.',
  }),
  conductance: choice(['exponential', 'rational'], {
    default: 'exponential',
    choiceLabels: {
      exponential: 'keep strong edges (exponential)',
      rational: 'prefer large regions (rational)',
    },
    label: 'Edges',
    help: '`exponential` is best at keeping strong edges. `rational` smooths a little across them, and prefers large regions to small ones.',
  }),
};

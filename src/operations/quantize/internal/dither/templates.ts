// Where error diffusion sends a pixel's error.
import { parameterError } from '../../../../errors';

export interface Tap {
  dx: number;
  dy: number;
  weight: number;
}

/** The first row begins at dx = 1, and each later row is centred on dx = 0. */
const TEMPLATES = {
  'floyd-steinberg': { rows: '7 / 3 5 1', divisor: 16 },
  stucki: { rows: '8 4 / 2 4 8 4 2 / 1 2 4 2 1', divisor: 42 },
  burkes: { rows: '8 4 / 2 4 8 4 2', divisor: 32 },
  sierra: { rows: '5 3 / 2 4 5 4 2 / 2 3 2', divisor: 32 },
  'jarvis-judice-ninke': { rows: '7 5 / 3 5 7 5 3 / 1 3 5 3 1', divisor: 48 },
  atkinson: { rows: '1 1 / 1 1 1 / 1', divisor: 8 },
  'stevenson-arce': {
    rows: '0 32 / 12 0 26 0 30 0 16 / 12 0 26 0 12 / 5 0 12 0 12 0 5',
    divisor: 200,
  },
};

type TemplateName = keyof typeof TEMPLATES;
export const TEMPLATE_NAMES = Object.keys(TEMPLATES) as readonly TemplateName[];

export function templateTaps(name: TemplateName): Tap[] {
  const { rows, divisor } = TEMPLATES[name];
  return rows.split(' / ').flatMap((row, dy) => {
    const numerators = row.split(' ').map(Number);
    const left = dy === 0 ? 1 : (1 - numerators.length) / 2;
    return numerators.map((numerator, i) => ({ dx: left + i, dy, weight: numerator / divisor }));
  });
}

export function customTaps(weights: number[][]): Tap[] {
  return weights.map((row) => {
    const [dx, dy, numerator, denominator] = row;
    if (dy < 0 || (dy === 0 && dx < 1)) {
      const expected =
        '[dx, dy, numerator, denominator] for a pixel not yet visited (in a later row with dy above 0, or to the right with dy 0 and dx above 0)';
      throw parameterError('each of weights', expected, row);
    }
    if (denominator === 0)
      throw parameterError('each of weights', 'a fraction whose denominator is not 0', row);
    return { dx, dy, weight: numerator / denominator };
  });
}

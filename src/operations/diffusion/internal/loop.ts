// Several iterations go down the image together, each one row behind the last, so that a row takes
// them all while it is in the processor's cache. If one such pass is all, only its rows are held.
import type { Context } from '../../../define/context';
import type { PixelImage } from '../../../image/pixel-image';
import type { FloatImage, RowStep } from './float-image';

/** More would overflow the cache, and waste more once the image has stopped changing. */
const MOST_AT_ONCE = 16;
/** Each iteration of a pass has rows of its own. This keeps them few beside those of the image. */
const ROWS_PER_ITERATION = 4;

export interface DiffusionReport {
  iterations: number;
  /** The last change was within `tolerance`. */
  converged: boolean;
}

export interface Ending {
  iterations: number;
  tolerance: number;
}

export interface Plan {
  /** The iterations in a pass. */
  atOnce: number;
  /** The rows that the field needs, if not all. */
  keptRows?: number;
}

export interface Run extends Ending, Plan {
  /** One for each iteration of a pass. */
  steps: RowStep[];
  goesOn(iteration: number): boolean;
  result: PixelImage;
}

/** For steps that read only the rows next to their own, where nothing looks at the image in between. */
export function planPasses({ iterations, tolerance }: Ending, height: number): Plan {
  // Iterations that follow one with no change at all do no harm. Those after a small change would.
  const most = tolerance === 0 ? Math.min(MOST_AT_ONCE, Math.ceil(height / ROWS_PER_ITERATION)) : 1;
  return iterations <= most ? { atOnce: iterations, keptRows: iterations + 2 } : { atOnce: most };
}

/** Gives for each step whether its change was within the tolerance. `onRow` comes before each row is read. */
function pass(
  field: FloatImage,
  steps: RowStep[],
  tolerance: number,
  onRow: (y: number) => void,
): boolean[] {
  const { top, width, height } = field.inner;
  const samples = Math.max(width * height * field.channels, 1);
  const isWithin = (squares: number): boolean => Math.sqrt(squares / samples) <= tolerance;
  const squares = steps.map(() => 0);
  for (let front = 0; front <= field.image.height + steps.length; front++) {
    onRow(front);
    steps.forEach((step, n) => {
      const y = front - 1 - n;
      if (y < top || y >= top + height) return;
      // Once past the tolerance, the size of the change no longer matters.
      if (isWithin(squares[n])) squares[n] += field.advanceMeasuring(y, step);
      else field.advance(y, step);
    });
  }
  return squares.map(isWithin);
}

export function iterate(
  field: FloatImage,
  run: Run,
  progress: Context['progress'],
): DiffusionReport {
  const { iterations, atOnce, result } = run;
  const { height } = field.image;
  const isWhole = run.keptRows === undefined;
  const rollTo = (y: number): void => {
    if (y > atOnce) field.store(y - atOnce - 1, result);
    if (y < height) field.load(y);
  };

  if (isWhole) for (let y = 0; y < height; y++) field.load(y);
  const report = { iterations: 0, converged: false };
  do {
    const steps = run.steps.slice(0, iterations - report.iterations);
    const settled = pass(field, steps, run.tolerance, (y) => {
      progress((report.iterations + steps.length * Math.min(y / height, 1)) / iterations);
      if (!isWhole) rollTo(y);
    });
    report.converged = settled.includes(true);
    report.iterations += report.converged ? settled.indexOf(true) + 1 : steps.length;
  } while (run.goesOn(report.iterations) && !report.converged && report.iterations < iterations);
  if (isWhole) for (let y = 0; y < height; y++) field.store(y, result);
  return report;
}

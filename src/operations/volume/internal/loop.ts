import type { Context } from '../../../define/context';
import { describe, PixelwireError } from '../../../errors';
import { commitRow } from '../../../kernels/floats/rows';
import { checkedCopy, refuseNonFinite } from './finite';
import { clearBorder, innerSize, type Grid } from './window';

const ANSWERS = ['next', 'next-and-clear', 'redo', 'break'] as const;
export type VolumeAnswer = (typeof ANSWERS)[number] | 'next and clear';

/**
 * Asked before each iteration. `step` counts the answers `next` and `next-and-clear` so far.
 * `deviation` is the last iteration's root-mean-square change over the `count` computed voxels.
 */
export type VolumeMore = (
  iteration: number,
  step: number,
  deviation: number,
  count: number,
) => VolumeAnswer;

export interface VolumeReport {
  iterations: number;
  steps: number;
  deviation: number;
}

/**
 * Starts an iteration on these voxels. What it returns computes row `j` of slice `k`, and gives that
 * row's offset in the grid's space. Rows come in order.
 */
export type VolumeStep = (input: Float32Array) => (j: number, k: number) => number;

export interface Run {
  step: VolumeStep;
  more: VolumeMore;
  maxIterations: number;
  /** Users' functions may write to the input, have it cleared, or stop before the first iteration. */
  needsCopy: boolean;
}

/** The built-in rule. */
export function whileDeviationFalls(maxIterations: number): VolumeMore {
  let previous = Infinity;
  return (iteration, _step, deviation) => {
    const falls = iteration === 0 || deviation < previous;
    previous = deviation;
    return falls && iteration < maxIterations ? 'next' : 'break';
  };
}

function checkAnswer(answer: VolumeAnswer): VolumeAnswer {
  if (answer === 'next and clear') return 'next-and-clear';
  if (ANSWERS.includes(answer)) return answer;
  throw new PixelwireError(
    'PW_PARAMETER',
    `the code that says whether to go on must return one of ${ANSWERS.join(', ')}, got ${describe(answer)}`,
  );
}

/** One iteration, by way of a row at `scratch`. Gives the sum of its squared changes. */
function sweep(
  grid: Grid,
  step: VolumeStep,
  [input, output]: [Float32Array, Float32Array],
  scratch: number,
  progress: Context['progress'],
): number {
  const { space, width, height } = grid;
  const [left, top, front] = grid.borders;
  const [columns, rows, slices] = innerSize(grid);
  const computeRow = step(input);
  let squares = 0;
  for (let line = 0; line < rows * slices; line++) {
    progress(line / (rows * slices));
    const [j, k] = [top + (line % rows), front + Math.floor(line / rows)];
    const at = (k * height + j) * width + left;
    const row = computeRow(j, k) + left;
    space.write(scratch, input.subarray(at, at + columns));
    squares += commitRow(space, row, scratch, columns);
    output.set(space.block(scratch, columns), at);
  }
  return squares;
}

/** The voxels stay outside the grid's space, which holds only the rows that are being worked on. */
export function iterate(
  voxels: Float32Array,
  grid: Grid,
  { step, more, maxIterations, needsCopy }: Run,
  context: Context,
): { result: Float32Array; report: VolumeReport } {
  const count = innerSize(grid).reduce((product, side) => product * side);
  const scratch = grid.space.reserve(grid.width);
  // A border is never written, so it must be copied. Without one, the first sweep reads and writes all.
  const isAllComputed = !needsCopy && count === voxels.length;
  let output = isAllComputed ? new Float32Array(count) : checkedCopy(grid.space, voxels);
  let input = needsCopy ? output.slice() : voxels;

  const report = { iterations: 0, steps: 0, deviation: Infinity };
  for (;;) {
    const { iterations, steps, deviation } = report;
    const answer = checkAnswer(more(iterations, steps, deviation, count));
    if (answer === 'break') return { result: output, report };
    if (answer !== 'redo') {
      // The caller's voxels never become an output.
      if (iterations > 0) [input, output] = [output, input === voxels ? output.slice() : input];
      report.steps++;
    }
    if (answer === 'next-and-clear') for (const each of [input, output]) clearBorder(grid, each);
    // A rule of the user's own may go on for longer than `maxIterations`.
    const progress = (part: number): void =>
      context.progress((iterations + part) / Math.max(maxIterations, iterations + 1));
    progress(0);
    const squares = sweep(grid, step, [input, output], scratch, progress);
    if (iterations === 0 && !Number.isFinite(squares)) refuseNonFinite(voxels);
    report.deviation = Math.sqrt(squares / Math.max(count, 1));
    report.iterations++;
  }
}

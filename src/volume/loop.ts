import { describe, PixelwireError } from '../errors';
import { commitRow } from '../kernels/floats/rows';
import type { FloatSpace } from '../kernels/floats/space';
import type { Context } from '../operation/context';
import { createVolume, voxelsOf, type Volume, type VolumeShape } from './volume';

const ANSWERS = ['next', 'next-and-clear', 'redo', 'break'] as const;
export type VolumeAnswer = (typeof ANSWERS)[number];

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

export type PerAxis = readonly [x: number, y: number, z: number];

/** What a step is made for. */
export interface Grid extends VolumeShape {
  space: FloatSpace;
  /** The voxels this close to a side are not computed. */
  borders: PerAxis;
}

/** Computes row `j` of slice `k` from the voxels at `input`, and gives the offset of that row. Rows come in order. */
export type VolumeStep = (input: number, j: number, k: number) => number;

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
  if (ANSWERS.includes(answer)) return answer;
  throw new PixelwireError(
    'PW_PARAMETER',
    `the code that says whether to go on must return one of ${ANSWERS.join(', ')}, got ${describe(answer)}`,
  );
}

function innerSize({ width, height, depth, borders }: Grid): PerAxis {
  const [x, y, z] = [width, height, depth].map((side, axis) => side - 2 * borders[axis]);
  return x > 0 && y > 0 && z > 0 ? [x, y, z] : [0, 0, 0];
}

function clearBorder(grid: Grid, voxels: Float32Array): void {
  const { width, height, borders } = grid;
  const [columns, rows, slices] = innerSize(grid);
  let cleared = 0;
  for (let k = borders[2]; k < borders[2] + slices; k++) {
    for (let j = borders[1]; j < borders[1] + rows; j++) {
      const start = (k * height + j) * width + borders[0];
      voxels.fill(0, cleared, start);
      cleared = start + columns;
    }
  }
  voxels.fill(0, cleared);
}

/** One iteration. Gives the sum of its squared changes. */
function sweep(
  grid: Grid,
  step: VolumeStep,
  [input, output]: [number, number],
  progress: Context['progress'],
): number {
  const { space, width, height } = grid;
  const [left, top, front] = grid.borders;
  const [columns, rows, slices] = innerSize(grid);
  let squares = 0;
  for (let line = 0; line < rows * slices; line++) {
    progress(line / (rows * slices));
    const [j, k] = [top + (line % rows), front + Math.floor(line / rows)];
    const at = (k * height + j) * width + left;
    squares += commitRow(space, step(input, j, k) + left, input + at, output + at, columns);
  }
  return squares;
}

function nonFiniteError(volume: Volume): PixelwireError {
  const voxels = voxelsOf(volume);
  const at = voxels.findIndex((voxel) => !Number.isFinite(voxel));
  return new PixelwireError(
    'PW_INPUT',
    `voxels must be finite numbers, got ${voxels[at]} at number ${at}`,
  );
}

export function iterate(
  volume: Volume,
  grid: Grid,
  { step, more, maxIterations }: { step: VolumeStep; more: VolumeMore; maxIterations: number },
  context: Context,
): { result: Volume; report: VolumeReport } {
  const { space } = grid;
  const length = volume.data.length / 4;
  const count = innerSize(grid).reduce((product, side) => product * side);
  let [input, output] = [space.reserve(length), space.reserve(length)];
  space.write(input, volume.data);
  // Any finite voxel differs from itself by 0, so the copy checks them all on its way.
  if (commitRow(space, input, input, output, length) !== 0) throw nonFiniteError(volume);

  const report = { iterations: 0, steps: 0, deviation: Infinity };
  for (;;) {
    const { iterations, steps, deviation } = report;
    const answer = checkAnswer(more(iterations, steps, deviation, count));
    if (answer === 'break') break;
    if (answer !== 'redo') {
      [input, output] = [output, input];
      report.steps++;
    }
    if (answer === 'next-and-clear')
      for (const voxels of [input, output]) clearBorder(grid, space.block(voxels, length));
    // A rule of the user's own may go on for longer than `maxIterations`.
    const progress = (part: number): void =>
      context.progress((iterations + part) / Math.max(maxIterations, iterations + 1));
    progress(0);
    report.deviation = Math.sqrt(sweep(grid, step, [input, output], progress) / Math.max(count, 1));
    report.iterations++;
  }
  const result = createVolume(volume);
  voxelsOf(result).set(space.block(output, length));
  return { result, report };
}

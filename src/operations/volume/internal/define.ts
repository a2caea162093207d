import { defineOperation, type Description, type Operation } from '../../../define/operation';
import { isFloat } from '../../../define/user-code';
import { describe, PixelwireError } from '../../../errors';
import { bufferOf } from '../../../image/pixel-image';
import { FloatSpace, withFloatSpace } from '../../../kernels/floats/space';
import { integer, type ParamSpecs, type ParamValues } from '../../../params';
import { iterate, whileDeviationFalls, type VolumeMore, type VolumeStep } from './loop';
import { A_VOLUME, toVolume, voxelsOf, type Volume, type VolumeShape } from './volume';
import type { Grid } from './window';

const LIKE_BORDER_X = {
  min: 0,
  optional: true,
  advanced: true,
  placeholder: 'as border X',
} as const;

const loopParams = {
  maxIterations: integer({
    min: 1,
    max: 10000,
    default: 1,
    slider: [1, 50],
    label: 'Repeat up to',
    help: 'The filter is repeated at most this often. It stops earlier when an iteration changes no less than the one before.',
  }),
  borderX: integer({
    min: 0,
    default: 0,
    advanced: true,
    help: 'This many voxels at the left and the right are not computed, and keep their values.',
  }),
  borderY: integer({
    ...LIKE_BORDER_X,
    help: 'This many voxels at the top and the bottom are not computed.',
  }),
  borderZ: integer({
    ...LIKE_BORDER_X,
    help: 'This many of the first and the last slices are not computed.',
  }),
};

type WithLoop<P> = P & typeof loopParams;

/** Gives the next value of `input[ijk]`. Its neighbours are at `ijk ± 1`, `± width` and `± thick`. `size` counts all voxels. */
export type VoxelHook = (
  input: Float32Array,
  ijk: number,
  width: number,
  thick: number,
  height: number,
  depth: number,
  size: number,
) => number;

/** Called once for each volume. What it returns computes row `j` of slice `k`. `input` and its result are offsets into `grid.space.floats`. */
type VolumeRowHook = (grid: Grid) => (input: number, j: number, k: number) => number;

/** One of `voxel` and `rows` is needed. */
export interface VolumeHooks {
  voxel?: VoxelHook;
  /** A whole row at a time. */
  rows?: VolumeRowHook;
  /** @internal The built-in filters' step, which holds only the rows that it works on. */
  kernels?(grid: Grid): VolumeStep;
  /** Takes the place of the built-in rule, `maxIterations` included. */
  more?: VolumeMore;
}

export interface VolumeFilter<P extends ParamSpecs> extends Omit<Description<P>, 'params'> {
  /** Its own, beside those of the loop. */
  params?: P;
  /** Called once for each volume. */
  start(params: ParamValues<WithLoop<P>>, shape: VolumeShape): VolumeHooks;
}

function voxelError(got: unknown, place: number[]): PixelwireError {
  const hint = '; code that reads its neighbours needs borderX, borderY and borderZ';
  return new PixelwireError(
    'PW_PARAMETER',
    `the code must return a finite number, got ${describe(got)} at (${place.join(', ')})${Number.isNaN(got) ? hint : ''}`,
  );
}

function voxelStep({ space, width, height, depth, borders }: Grid, hook?: VoxelHook): VolumeStep {
  if (!hook) throw new PixelwireError('PW_PARAMETER', 'start must give a voxel function, got none');
  const [thick, target] = [width * height, space.reserve(width)];
  return (input) => (j, k) => {
    const row = space.block(target, width);
    const start = k * thick + j * width;
    for (let i = borders[0], end = width - borders[0]; i < end; i++) {
      const value = hook(input, start + i, width, thick, height, depth, input.length);
      if (!isFloat(value)) throw voxelError(value, [i, j, k]);
      row[i] = value;
    }
    return target;
  };
}

function rowStep(grid: Grid, hook: VolumeRowHook): VolumeStep {
  const { space, width, height, depth } = grid;
  const [copy, computeRow] = [space.reserve(width * height * depth), hook(grid)];
  return (input) => {
    space.write(copy, input);
    return (j, k) => computeRow(copy, j, k);
  };
}

function stepOf(grid: Grid, { kernels, rows, voxel }: VolumeHooks): VolumeStep {
  if (kernels) return kernels(grid);
  return rows ? rowStep(grid, rows) : voxelStep(grid, voxel);
}

/** The input, and the two that the loop swaps, of which one is the result. */
function workingBytes({ data }: Volume): number {
  return 3 * data.length;
}

/** Declares a filter of volumes: an operation with the loop's parameters, which reports `volumeFilter`. */
export function defineVolumeFilter<const P extends ParamSpecs = Record<never, never>>({
  start,
  ...description
}: VolumeFilter<P>): Operation<WithLoop<P>, Volume, Volume> {
  return defineOperation<WithLoop<P>, Volume, Volume>({
    takes: A_VOLUME,
    gives: 'A volume of the same size.',
    ...description,
    params: { ...description.params, ...loopParams } as WithLoop<P>,
    reports: {
      volumeFilter:
        '`{iterations, steps, deviation}`. The first two count what ran. `deviation` is the root-mean-square change of the last iteration.',
      ...description.reports,
    },
    accept: toVolume,
    workingBytes,
    apply(volume, params, context) {
      const loop = params as ParamValues<typeof loopParams>;
      const { maxIterations, borderX, borderY = borderX, borderZ = borderX } = loop;
      const { type, data, ...shape } = volume;
      const hooks = start(params, shape);
      const { kernels, more = whileDeviationFalls(maxIterations) } = hooks;
      const needsCopy = !kernels || hooks.more !== undefined;
      const filter = (space: FloatSpace): Volume => {
        const grid: Grid = { ...shape, space, borders: [borderX, borderY, borderZ] };
        const step = stepOf(grid, hooks);
        const run = { step, more, maxIterations, needsCopy };
        const { result, report } = iterate(voxelsOf(volume), grid, run, context);
        context.report('volumeFilter', report);
        return { ...volume, data: bufferOf(result) };
      };
      const job = { id: description.id, otherBytes: workingBytes(volume) };
      return kernels ? withFloatSpace(job, filter) : filter(new FloatSpace(job));
    },
  });
}

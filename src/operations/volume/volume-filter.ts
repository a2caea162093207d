import { compileUserCode } from '../../define/user-code';
import { STATISTICS } from '../../kernels/floats/combine';
import { choice, code, integer, number, onlyWhen } from '../../params';
import { edgeParams } from '../diffusion/internal/params';
import { defineVolumeFilter, type VolumeHooks } from './internal/define';
import { diffusionStep, gaussianStep, windowStep } from './internal/stencils';
import type { VolumeShape } from './internal/volume';

/** A body finds the last three in its scope instead, where it may declare names like theirs itself. */
const VOXEL_PARAMETERS = ['input', 'ijk', 'width', 'thick', '$height', '$depth', '$size'];
const MORE_PARAMETERS = ['iteration', 'step', 'deviation', 'count'];

const SAMPLE = `// The mean of a voxel and its neighbours in the slices before and after.
const own = input[ijk];
const before = ijk >= thick ? input[ijk - thick] : own;
const after = ijk + thick < input.length ? input[ijk + thick] : own;
return (before + own + after) / 3;
`;

const MORE_SAMPLE = `// Asked before each iteration: 'next', 'next-and-clear', 'redo' or 'break'.
return iteration < maxIterations && deviation > 0 ? 'next' : 'break';
`;

const RADIUS = { min: 0, max: 1000, slider: [0, 10] } as const;
const LIKE_RADIUS_X = { ...RADIUS, optional: true, placeholder: 'as radius X' } as const;
const SIGMA = { max: 250, slider: [0, 10] } as const;

const windowParams = {
  radiusX: integer({
    ...RADIUS,
    default: 1,
    help: 'How far the window reaches to the left and to the right.',
  }),
  radiusY: integer({ ...LIKE_RADIUS_X, help: 'How far the window reaches up and down.' }),
  radiusZ: integer({
    ...LIKE_RADIUS_X,
    help: 'How many slices the window reaches in each direction. If the other two radii are 0, the filter works over time only.',
  }),
};

const gaussianParams = {
  sigma: number({
    ...SIGMA,
    min: 0,
    default: 1,
    label: 'Strength',
    help: 'The width (sigma) of the blur, in voxels.',
  }),
  sigmaZ: number({
    ...SIGMA,
    min: 0,
    optional: true,
    placeholder: 'as sigma',
    label: 'Across slices',
    help: 'The width of the blur across slices. Set it if the slices are further apart than the pixels.',
  }),
};

const customParams = {
  code: code({
    default: SAMPLE,
    sample: SAMPLE,
    help: 'The code gets `(input, ijk, width, thick, height, depth, size)` and returns the next value of `input[ijk]`. The neighbours of that voxel are 1, `width` and `thick` away, and `size` is the number of voxels. Set the borders so that it never reads outside.',
  }),
  moreCode: code({
    optional: true,
    sample: MORE_SAMPLE,
    advanced: true,
    label: 'Continue if',
    help: 'This code gets `(iteration, step, deviation, count)` before each iteration. It returns `next`, `next-and-clear` (or `next and clear`), `redo` or `break`. It replaces the built-in rule, and it can use `maxIterations`.',
  }),
};

function customHooks(
  source: string,
  moreSource: string | undefined,
  maxIterations: number,
  { width, height, depth }: VolumeShape,
): VolumeHooks {
  const scope = { maxIterations, width, height, depth, size: width * height * depth, state: {} };
  return {
    voxel: compileUserCode({ key: 'code', source, parameters: VOXEL_PARAMETERS, scope }),
    more: moreSource
      ? compileUserCode({ key: 'moreCode', source: moreSource, parameters: MORE_PARAMETERS, scope })
      : undefined,
  };
}

export const volumeFilter = defineVolumeFilter({
  id: 'volume-filter',
  summary: 'Filters a volume in three dimensions.',
  help: `\`pw-volume-stack\` makes a volume from frames or pages, and \`pw-volume-slice\` turns it into images again. A voxel is one sample of a volume. For the built-in filters, the voxels outside the volume repeat its sides.

Custom code is the body of a function, or a whole function. Both pieces of code can use \`state\`, an object that is kept while one volume is filtered. The code is trusted, like the code of a Function node. It runs on a worker thread. The time limit or a new deploy stops it.`,
  label: '{filter}',
  params: {
    filter: choice([...STATISTICS, 'gaussian', 'isotropic', 'anisotropic', 'custom'], {
      default: 'mean',
      help: '`median` removes specks. `gaussian` and `isotropic` blur. `anisotropic` smooths inside regions and keeps their surfaces sharp.',
    }),
    ...onlyWhen({ filter: STATISTICS }, windowParams),
    ...onlyWhen({ filter: ['gaussian'] }, gaussianParams),
    rate: number({
      min: 0,
      max: 1 / 6,
      default: 0.125,
      shownWhen: { filter: ['isotropic', 'anisotropic'] },
      label: 'Speed',
      help: 'The part of the difference to each of the six neighbours that is evened out in one iteration. It can be up to 1/6.',
    }),
    ...onlyWhen({ filter: ['anisotropic'] }, edgeParams),
    ...onlyWhen({ filter: ['custom'] }, customParams),
  },
  start(params, shape) {
    const { filter, radiusX, radiusY = radiusX, radiusZ = radiusX, sigma, sigmaZ = sigma } = params;
    switch (filter) {
      case 'custom':
        return customHooks(params.code, params.moreCode, params.maxIterations, shape);
      case 'gaussian':
        return { kernels: (grid) => gaussianStep(grid, [sigma, sigma, sigmaZ]) };
      case 'isotropic':
      case 'anisotropic': {
        const law = filter === 'isotropic' ? 'constant' : params.conductance;
        const kappa = (params.kappa * shape.maxSample) / 255;
        return { kernels: (grid) => diffusionStep(grid, { law, kappa }, params.rate) };
      }
      default:
        return { kernels: (grid) => windowStep(grid, filter, [radiusX, radiusY, radiusZ]) };
    }
  },
});

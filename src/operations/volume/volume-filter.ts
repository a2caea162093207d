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
  radiusX: integer({ ...RADIUS, default: 1, help: 'How far the window reaches to each side.' }),
  radiusY: integer({ ...LIKE_RADIUS_X, help: 'How far it reaches up and down.' }),
  radiusZ: integer({
    ...LIKE_RADIUS_X,
    help: 'How many slices it reaches each way. With the other two at 0, it filters over time alone.',
  }),
};

const gaussianParams = {
  sigma: number({ ...SIGMA, min: 0, default: 1, help: 'The width of the blur, in voxels.' }),
  sigmaZ: number({
    ...SIGMA,
    min: 0,
    optional: true,
    placeholder: 'as sigma',
    help: 'Its width across slices, where those lie further apart than pixels do.',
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
    help: 'Gets `(iteration, step, deviation, count)` before each iteration and returns `next`, `next-and-clear` (or `next and clear`), `redo` or `break`. It takes the place of the built-in rule, and may use `maxIterations`.',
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
  help: `\`pw-volume-stack\` makes a volume of frames or pages, and \`pw-volume-slice\` makes images of it again. For the built-in filters, voxels outside the volume repeat its sides.

Custom code is the body of a function, or a whole function. Both codes may use \`state\`, an object that lasts for one volume. The code is trusted, like a Function node's. It runs on a worker, until the time limit or a redeploy at most.`,
  label: '{filter}',
  params: {
    filter: choice([...STATISTICS, 'gaussian', 'isotropic', 'anisotropic', 'custom'], {
      default: 'mean',
      help: '`median` removes specks, `gaussian` and `isotropic` blur, and `anisotropic` smooths within regions and keeps their faces.',
    }),
    ...onlyWhen({ filter: STATISTICS }, windowParams),
    ...onlyWhen({ filter: ['gaussian'] }, gaussianParams),
    rate: number({
      min: 0,
      max: 1 / 6,
      default: 0.125,
      shownWhen: { filter: ['isotropic', 'anisotropic'] },
      help: 'How much of the difference to each of the six neighbours is exchanged in one iteration, up to 1/6.',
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

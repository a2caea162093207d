import { defineDiffusionFilter } from './internal/define';
import { fluxStep } from './internal/flux-step';
import { edgeParams, fluxParams, fluxRules } from './internal/params';

export const anisotropicDiffusion = defineDiffusionFilter({
  id: 'anisotropic-diffusion',
  paletteLabel: 'denoise: diffusion',
  summary: 'Removes noise and keeps edges sharp, by Perona–Malik diffusion.',
  help: 'If noise remains, raise the edge threshold (`kappa`). If edges become soft, lower it. Single bright or dark specks count as edges and stay. `pw-median` removes those.',
  params: { ...edgeParams, ...fluxParams },
  rules: fluxRules,
  start: (params) => ({
    kernels: (field) => fluxStep(field, { ...params, law: params.conductance }),
  }),
});

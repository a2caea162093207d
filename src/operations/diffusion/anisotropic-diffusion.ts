import { defineDiffusionFilter } from './internal/define';
import { fluxStep } from './internal/flux-step';
import { edgeParams, fluxParams, fluxRules } from './internal/params';

export const anisotropicDiffusion = defineDiffusionFilter({
  id: 'anisotropic-diffusion',
  summary: 'Smooths noise away and keeps edges (Perona–Malik).',
  help: 'Raise `kappa` if noise stays, and lower it if edges soften. Single bright or dark specks count as edges: `pw-median` removes those.',
  params: { ...edgeParams, ...fluxParams },
  rules: fluxRules,
  start: (params) => ({
    kernels: (field) => fluxStep(field, { ...params, law: params.conductance }),
  }),
});

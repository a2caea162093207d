import { defineDiffusionFilter } from './define';
import { flowStep } from './flow-step';
import { edgeParams, flowParams, flowRules } from './params';

export const anisotropicDiffusion = defineDiffusionFilter({
  id: 'anisotropic-diffusion',
  summary: 'Smooths noise away and keeps edges (Perona–Malik).',
  help: 'Raise `kappa` if noise stays, and lower it if edges soften. Single bright or dark specks count as edges: `pw-median` removes those.',
  params: { ...edgeParams, ...flowParams },
  rules: flowRules,
  start: (params) => ({
    kernels: (field) => flowStep(field, { ...params, law: params.conductance }),
  }),
});

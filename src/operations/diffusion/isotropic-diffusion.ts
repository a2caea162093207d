import { defineDiffusionFilter } from './internal/define';
import { fluxStep } from './internal/flux-step';
import { fluxParams, fluxRules } from './internal/params';

export const isotropicDiffusion = defineDiffusionFilter({
  id: 'isotropic-diffusion',
  summary: 'Smooths the image evenly, in the way that heat spreads.',
  help: 'Edges are blurred as much as noise. To keep edges, use `pw-anisotropic-diffusion`. For a strong blur, `pw-blur` is faster. The channels never affect each other in this filter, so `perChannel` makes no difference.',
  params: fluxParams,
  rules: fluxRules,
  start: (params) => ({
    kernels: (field) => fluxStep(field, { ...params, law: 'constant', kappa: Infinity }),
  }),
});

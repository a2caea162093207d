import { defineDiffusionFilter } from './internal/define';
import { fluxStep } from './internal/flux-step';
import { fluxParams, fluxRules } from './internal/params';

export const isotropicDiffusion = defineDiffusionFilter({
  id: 'isotropic-diffusion',
  summary: 'Smooths the image evenly, as heat spreads.',
  help: 'Edges blur as much as noise does; `pw-anisotropic-diffusion` keeps them. For a wide blur, `pw-blur` is quicker. Channels never affect each other here, so `perChannel` makes no difference.',
  params: fluxParams,
  rules: fluxRules,
  start: (params) => ({
    kernels: (field) => fluxStep(field, { ...params, law: 'constant', kappa: Infinity }),
  }),
});

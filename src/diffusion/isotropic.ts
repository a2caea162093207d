import { defineDiffusionFilter } from './define';
import { flowStep } from './flow-step';
import { flowParams, flowRules } from './params';

export const isotropicDiffusion = defineDiffusionFilter({
  id: 'isotropic-diffusion',
  summary: 'Smooths the image evenly, as heat spreads.',
  help: 'Edges blur as much as noise does; `pw-anisotropic-diffusion` keeps them. For a wide blur, `pw-blur` is quicker. Channels never affect each other here, so `perChannel` makes no difference.',
  params: flowParams,
  rules: flowRules,
  start: (params) => ({
    kernels: (field) => flowStep(field, { ...params, law: 'constant', kappa: Infinity }),
  }),
});

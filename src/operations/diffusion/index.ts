export { isotropicDiffusion } from './isotropic-diffusion';
export { anisotropicDiffusion } from './anisotropic-diffusion';
export { winnerTakeAll } from './winner-take-all';
export { customDiffusion } from './custom-diffusion';

export {
  defineDiffusionFilter,
  type DiffusionFilter,
  type DiffusionHooks,
} from './internal/define';
export { packRgb, type ChannelHook, type PixelHook } from './internal/hooks';
export type { DiffusionReport } from './internal/loop';
export type { DiffusionMore } from './internal/more';

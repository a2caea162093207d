export { isotropicDiffusion } from './isotropic';
export { anisotropicDiffusion } from './anisotropic';
export { winnerTakeAll } from './winner-take-all';
export { customDiffusion } from './custom';

export { defineDiffusionFilter, type DiffusionFilter, type DiffusionHooks } from './define';
export { packRgb, type ChannelHook, type PixelHook } from './hooks';
export type { DiffusionReport } from './loop';
export type { DiffusionMore } from './more';

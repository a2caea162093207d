export { volumeFrame } from './volume-frame';
export { volumeStack } from './volume-stack';
export { volumeFilter } from './volume-filter';
export { volumeSlice } from './volume-slice';
export { volumeSlices } from './volume-slices';

export {
  defineVolumeFilter,
  type VolumeFilter,
  type VolumeHooks,
  type VoxelHook,
} from './internal/define';
export type { VolumeAnswer, VolumeMore, VolumeReport } from './internal/loop';
export { createVolume, toVolume, voxelsOf, type Volume, type VolumeShape } from './internal/volume';

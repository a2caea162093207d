export { volumeFrame, volumeStack } from './stack';
export { volumeFilter } from './filter';
export { volumeSlice, volumeSlices } from './slice';

export { defineVolumeFilter, type VolumeFilter, type VolumeHooks, type VoxelHook } from './define';
export type { VolumeAnswer, VolumeMore, VolumeReport } from './loop';
export { createVolume, toVolume, voxelsOf, type Volume, type VolumeShape } from './volume';

export { statistics, type ChannelStatistics, type Statistics } from './statistics';
export { histogram } from './histogram';
export { countColors } from './count-colors';
export { difference } from './difference';
export { texture, type Texture } from './texture';
export { hash, type Hash } from './hash';

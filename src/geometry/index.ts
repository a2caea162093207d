export { crop } from './crop';
export { resample } from './resample';
export { scaleReplication } from './scale-replication';
export { pad } from './pad';
export { flip, mirror, rotate90Left, rotate90Right, rotate180 } from './turns';
export { rotate } from './rotate';
export { shear } from './shear';
export { perspective } from './perspective';

// One line for each format.
export { jpeg } from './jpeg';
export { png } from './png';
export { webp } from './webp';
export { bmp } from './bmp';
export { tiff } from './tiff';
export { psd } from './psd';
export { ras } from './ras';

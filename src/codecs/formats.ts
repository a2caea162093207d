// One line for each format.
export { jpeg } from './jpeg';
export { bmp } from './bmp';
export { tiff } from './tiff';
export { psd } from './psd';
export { ras } from './ras';

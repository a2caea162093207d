// One line for each format.
export { jpeg } from './jpeg';
export { bmp } from './bmp';
export { ras } from './ras';

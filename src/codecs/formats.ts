// One line for each format.
export { jpeg } from './jpeg';
export { png } from './png';
export { webp } from './webp';
export { heic, avif } from './heif';
export { gif } from './gif';
export { bmp } from './bmp';
export { tiff } from './tiff';
export { pnm } from './pnm';
export { psd } from './psd';
export { iff } from './iff';
export { ras } from './ras';
export { palm } from './palm';
export { pcd } from './pcd';
export { svg } from './svg';

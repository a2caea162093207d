export { crop } from './crop';
export { resample } from './resample';

export { boxes } from './boxes';
export { cropBoxes, type CroppedBox } from './crop-boxes';
export { blobs, type Blob } from './blobs';
export type { Detection } from './internal/detection';

export { grid } from './grid';
export { gifFrame } from './gif-frame';

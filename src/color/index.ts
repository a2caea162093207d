export { rgbToGray } from './rgb-to-gray';

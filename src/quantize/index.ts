export { medianCut } from './median-cut';
export { paletteMap } from './palette-map';

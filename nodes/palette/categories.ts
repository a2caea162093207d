export interface Category {
  category: string;
  color: string;
}

const FILTERS = { category: 'image filters', color: '#b9c4ee' };

/** Where each family's nodes stand in the palette. */
export const CATEGORIES: Readonly<Record<string, Category>> = {
  files: { category: 'image files', color: '#e9cfa0' },
  'rare-formats': { category: 'image rare formats', color: '#e9cfa0' },
  camera: { category: 'image camera', color: '#f0b9a8' },
  video: { category: 'image camera', color: '#f0b9a8' },
  detection: { category: 'image analysis', color: '#a2d9c8' },
  barcode: { category: 'image analysis', color: '#a2d9c8' },
  geometry: { category: 'image geometry', color: '#a5d2ea' },
  color: { category: 'image colour', color: '#efb8d2' },
  filters: FILTERS,
  diffusion: FILTERS,
  volume: FILTERS,
  quantize: { category: 'image dithering', color: '#d5bce8' },
  draw: { category: 'image drawing', color: '#c3dda2' },
  analysis: { category: 'image analysis', color: '#a2d9c8' },
};

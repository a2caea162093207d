import { mapInBands, type BandKernel } from '../kernels/bands';
import type { Simd } from '../kernels/simd';
import { NearestColor } from './nearest';
import { colorAt } from './packed-color';

/** Makes this the palette that the kernels search. */
export function preparePalette(simd: Simd, palette: Uint8Array): void {
  const block = simd.reserve(simd.call('nearestSearchBytes'));
  simd.call('nearestPrepare', block, simd.put(palette), palette.length / 3);
}

function prepareKernel(simd: Simd, palette: Uint8Array): BandKernel {
  preparePalette(simd, palette);
  const cache = simd.reserve(simd.call('nearestCacheBytes'));
  simd.call('nearestClearCache', cache);
  return (source, target, pixels) => simd.call('nearestMap', source, target, pixels, cache);
}

/** Gives each pixel the index of the nearest entry; the lowest on a tie. */
export function mapToNearest(rgb: Uint8Array, palette: Uint8Array, indices: Uint8Array): void {
  if (mapInBands(rgb, indices, indices.length, (simd) => prepareKernel(simd, palette))) return;
  const nearest = new NearestColor(palette);
  for (let i = 0; i < indices.length; i++) indices[i] = nearest.indexOf(colorAt(rgb, i));
}

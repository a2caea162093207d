import { mapInBands, type BandKernel } from '../kernels/bands';
import type { Simd } from '../kernels/simd';
import { NearestColor } from './nearest';
import { colorAt, slotOf } from './packed-color';

const CACHE_BITS = 15;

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
  const cache = new Int32Array(2 ** CACHE_BITS);
  // Only black has slot 0, so it alone could mistake an empty slot for its own.
  cache[0] = nearest.indexOf(0);
  for (let i = 0; i < indices.length; i++) {
    const color = colorAt(rgb, i);
    const slot = slotOf(color, 32 - CACHE_BITS);
    if (cache[slot] >>> 8 !== color) cache[slot] = (color << 8) | nearest.indexOf(color);
    indices[i] = cache[slot];
  }
}

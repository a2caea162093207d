import { withSimd, type Simd } from '../kernels/simd';
import type { Context } from '../operation/context';
import { NearestColor } from './nearest';
import { colorAt, slotOf } from './packed-color';

const BAND_PIXELS = 32768;
const CACHE_BITS = 15;

type MapBand = (rgb: Uint8Array, indices: Uint8Array) => void;

/** Makes this the palette that the kernels search. */
export function preparePalette(simd: Simd, palette: Uint8Array): void {
  const block = simd.reserve(simd.call('nearestSearchBytes'));
  simd.call('nearestPrepare', block, simd.put(palette), palette.length / 3);
}

function kernelMapper(simd: Simd, palette: Uint8Array): MapBand {
  preparePalette(simd, palette);
  const [source, target] = [simd.reserve(3 * BAND_PIXELS), simd.reserve(BAND_PIXELS)];
  const cache = simd.reserve(simd.call('nearestCacheBytes'));
  simd.call('nearestClearCache', cache);
  return (rgb, indices) => {
    simd.write(source, rgb);
    simd.call('nearestMap', source, target, indices.length, cache);
    simd.read(target, indices);
  };
}

function mapThroughCache(
  rgb: Uint8Array,
  indices: Uint8Array,
  nearest: NearestColor,
  cache: Int32Array,
): void {
  for (let i = 0; i < indices.length; i++) {
    const color = colorAt(rgb, i);
    const slot = slotOf(color, 32 - CACHE_BITS);
    if (cache[slot] >>> 8 !== color) cache[slot] = (color << 8) | nearest.indexOf(color);
    indices[i] = cache[slot];
  }
}

function plainMapper(palette: Uint8Array): MapBand {
  const nearest = new NearestColor(palette);
  const cache = new Int32Array(2 ** CACHE_BITS);
  // Only black has slot 0, so it alone could mistake an empty slot for its own.
  cache[0] = nearest.indexOf(0);
  return (rgb, indices) => mapThroughCache(rgb, indices, nearest, cache);
}

/** Gives each pixel the index of the nearest entry; the lowest on a tie. */
export function mapToNearest(
  rgb: Uint8Array,
  palette: Uint8Array,
  indices: Uint8Array,
  progress?: Context['progress'],
): void {
  const mapBands = (mapBand: MapBand): void => {
    for (let start = 0; start < indices.length; start += BAND_PIXELS) {
      progress?.(start / indices.length);
      const end = start + BAND_PIXELS;
      mapBand(rgb.subarray(3 * start, 3 * end), indices.subarray(start, end));
    }
  };
  if (!withSimd((simd) => mapBands(kernelMapper(simd, palette)))) mapBands(plainMapper(palette));
}

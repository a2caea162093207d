import type { Samples } from '../image/pixel-image';
import type { Simd } from '../kernels/simd';
import { eachSimdRow } from './simd-tiles';
import { planTiles } from './tiles';
import type { Neighborhood, Pass } from './neighborhood';

/** The most samples that `pickFromSmallWindow` takes. Up to here it beats a sliding histogram. */
export const SMALL_WINDOW = 127;

export function pickFromSmallWindow(
  simd: Simd,
  pass: Pass<Samples>,
  neighborhood: Neighborhood,
  wanted: 'median' | 'mode',
): void {
  const { areaWidth, areaHeight } = neighborhood;
  const tiles = planTiles(pass.source, neighborhood);
  const size = pass.target.BYTES_PER_ELEMENT;
  const offsets = Int32Array.from(
    { length: areaWidth * areaHeight },
    (_, k) =>
      (Math.floor(k / areaWidth) * tiles.stride + (k % areaWidth) * pass.source.channels) * size,
  );
  const settings = [size, simd.put(offsets), offsets.length, Number(wanted === 'mode')];
  eachSimdRow(simd, pass, tiles, (window, results) =>
    simd.call('pickFromSmallWindow', window, results, tiles.rowLength * size, ...settings),
  );
}

import type { Samples } from '../../../image/pixel-image';
import type { Simd } from '../../../kernels/simd';
import type { Area, Neighborhood, Pass } from './neighborhood';
import { eachSimdRow, eachSimdTile } from './simd-tiles';
import { planTiles } from './tiles';

export function isThreeByThree({ areaWidth, areaHeight }: Area): boolean {
  return areaWidth === 3 && areaHeight === 3;
}

export function pickFromThreeByThree(
  simd: Simd,
  pass: Pass<Samples>,
  neighborhood: Neighborhood,
  wanted: 'minimum' | 'median' | 'maximum',
): void {
  const tiles = planTiles(pass.source, neighborhood);
  const size = pass.target.BYTES_PER_ELEMENT;
  const layout = [tiles.rowLength * size, pass.source.channels * size, size] as const;
  eachSimdTile(simd, pass, tiles, (tile, results, { height: rows }) =>
    simd.kernels[`${wanted}3x3`](tile, results, rows, ...layout),
  );
}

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
  const settings = [size, simd.put(offsets), offsets.length, Number(wanted === 'mode')] as const;
  eachSimdRow(simd, pass, tiles, (window, results) =>
    simd.kernels.pickFromSmallWindow(window, results, tiles.rowLength * size, ...settings),
  );
}

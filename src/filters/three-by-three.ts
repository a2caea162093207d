import type { Samples } from '../image/pixel-image';
import type { Simd } from '../kernels/simd';
import type { Area, Neighborhood, Pass } from './neighborhood';
import { eachSimdTile } from './simd-tiles';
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
  const layout = [tiles.rowLength * size, pass.source.channels * size, size];
  eachSimdTile(simd, pass, tiles, (tile, results, { height: rows }) =>
    simd.call(`${wanted}3x3`, tile, results, rows, ...layout),
  );
}

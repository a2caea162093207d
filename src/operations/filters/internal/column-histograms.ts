// With a histogram for each column, a window moves on in a time that is free of its size.
import type { Samples } from '../../../image/pixel-image';
import type { Kernels } from '../../../kernels/signatures';
import type { Simd } from '../../../kernels/simd';
import type { Area, Neighborhood, Pass } from './neighborhood';
import { eachSimdTile } from './simd-tiles';
import { planTiles, type Tiles } from './tiles';

/** A column counts in bytes, and a window in 16 bits. */
const MAX_SIDE = 255;
const BYTES_PER_COLUMN = 256 + 16;
/** The histograms of this many columns stay in the processor's cache. */
const COLUMNS_TILE = { width: 2048 };
/** The smaller a tile, the fewer samples share a bucket; the larger, the less of it is padding. */
const BUCKETS_TILE = { width: 96, height: 96 };
/** A count for each 16-bit value. */
const COUNTS_BYTES = 4 * 65536;
const NO_RANKS = 0;

export function fitsColumns({ areaWidth, areaHeight }: Area): boolean {
  return Math.max(areaWidth, areaHeight) <= MAX_SIDE;
}

/** Runs a kernel that takes one channel of a tile and its columns' histograms. */
function eachChannel(
  simd: Simd,
  pass: Pass<Samples>,
  tiles: Tiles,
  kernel: Kernels['modeColumns'],
): void {
  const { areaWidth, areaHeight } = tiles.neighborhood;
  const { channels } = pass.source;
  const size = pass.target.BYTES_PER_ELEMENT;
  const columns = simd.reserve(BYTES_PER_COLUMN * (tiles.width + areaWidth));
  const settings = [tiles.width, channels, areaWidth, areaHeight, columns] as const;
  eachSimdTile(simd, pass, tiles, (tile, results, { height: rows }) => {
    for (let c = 0; c < channels; c++)
      kernel(tile + c * size, results + c * size, rows, ...settings);
  });
}

/** For 8-bit samples. */
export function pickFromColumns(
  simd: Simd,
  pass: Pass<Samples>,
  neighborhood: Neighborhood,
  wanted: 'median' | 'mode',
): void {
  const tiles = planTiles(pass.source, neighborhood, COLUMNS_TILE);
  if (wanted === 'mode') eachChannel(simd, pass, tiles, simd.kernels.modeColumns);
  else eachChannel(simd, pass, tiles, (...tile) => simd.kernels.medianColumns(...tile, NO_RANKS));
}

/** For 16-bit samples, which the kernel sorts into 256 buckets. */
export function medianFromBuckets(
  simd: Simd,
  pass: Pass<Samples>,
  neighborhood: Neighborhood,
): void {
  const tiles = planTiles(pass.source, neighborhood, BUCKETS_TILE);
  const [padded, results] = [tiles.length / pass.source.channels, tiles.width * tiles.height];
  const counts = simd.reserve(COUNTS_BYTES);
  const [xs, ys, buckets] = [2 * padded, 2 * padded, padded].map((bytes) => simd.reserve(bytes));
  const [chosen, ranks] = [simd.reserve(results), simd.reserve(2 * results)];
  eachChannel(simd, pass, tiles, (...tile) =>
    simd.kernels.medianBuckets(...tile, counts, xs, ys, buckets, chosen, ranks),
  );
}

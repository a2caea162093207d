// With a histogram for each column, a window moves on in a time that is free of its size.
import type { Samples } from '../image/pixel-image';
import type { Simd } from '../kernels/simd';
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

/** Runs a kernel that takes one channel of a tile, its columns' histograms, and then `blocks`. */
function eachChannel(
  simd: Simd,
  pass: Pass<Samples>,
  tiles: Tiles,
  kernel: string,
  blocks: number[] = [],
): void {
  const { areaWidth, areaHeight } = tiles.neighborhood;
  const { channels } = pass.source;
  const size = pass.target.BYTES_PER_ELEMENT;
  const columns = simd.reserve(BYTES_PER_COLUMN * (tiles.width + areaWidth));
  const settings = [tiles.width, channels, areaWidth, areaHeight, columns, ...blocks];
  eachSimdTile(simd, pass, tiles, (tile, results, { height: rows }) => {
    for (let c = 0; c < channels; c++)
      simd.call(kernel, tile + c * size, results + c * size, rows, ...settings);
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
  if (wanted === 'mode') eachChannel(simd, pass, tiles, 'modeColumns');
  else eachChannel(simd, pass, tiles, 'medianColumns', [NO_RANKS]);
}

/** For 16-bit samples, which the kernel sorts into 256 buckets. */
export function medianFromBuckets(
  simd: Simd,
  pass: Pass<Samples>,
  neighborhood: Neighborhood,
): void {
  const tiles = planTiles(pass.source, neighborhood, BUCKETS_TILE);
  const [padded, results] = [tiles.length / pass.source.channels, tiles.width * tiles.height];
  const bytes = {
    counts: COUNTS_BYTES,
    xs: 2 * padded,
    ys: 2 * padded,
    buckets: padded,
    chosen: results,
    ranks: 2 * results,
  };
  const blocks = Object.values(bytes).map((each) => simd.reserve(each));
  eachChannel(simd, pass, tiles, 'medianBuckets', blocks);
}

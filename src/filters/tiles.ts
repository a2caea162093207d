// Filters that read a padded copy of the image take it in tiles, which stay in the processor's cache.
import { fillWindow, type Grid } from '../image/border';
import { viewSamples, type Size } from '../image/pixel-image';
import type { Simd } from '../kernels/simd';
import { checkJobBytes } from '../limits';
import type { Rectangle } from '../params/spec';
import type { Neighborhood, Pass, Values } from './neighborhood';

const TILE_SAMPLES = 2 ** 17;
/** A 1080p frame is not split sideways, so that each tile's results leave in one copy. */
const TILE_WIDTH = 2048;
/** Neighbouring tiles overlap by a window, so a tile is at least this many windows high and wide. */
const WINDOWS_PER_SIDE = 3;

/**
 * The size counts a full tile's results in pixels, and lengths count samples. The window of a tile's
 * first result begins at the tile's first sample.
 */
export interface Tiles extends Size {
  neighborhood: Neighborhood;
  /** A row of results. */
  rowLength: number;
  /** A padded row. */
  stride: number;
  /** A full tile with its padding. */
  length: number;
}

/** Tiles of about the `wanted` size, or of one that suits the cache. */
export function planTiles(
  source: Grid,
  neighborhood: Neighborhood,
  wanted: Partial<Size> = {},
): Tiles {
  const { areaWidth, areaHeight } = neighborhood;
  const widest = Math.max(wanted.width ?? TILE_WIDTH, WINDOWS_PER_SIDE * areaWidth);
  const width = Math.ceil(source.width / Math.ceil(source.width / widest));
  const stride = (width + areaWidth - 1) * source.channels;
  const rows = wanted.height ?? Math.ceil(TILE_SAMPLES / stride);
  const height = Math.min(Math.max(rows, WINDOWS_PER_SIDE * areaHeight), source.height);
  const length = (height + areaHeight - 1) * stride;
  const bytes = 2 * length * source.samples.BYTES_PER_ELEMENT;
  checkJobBytes(bytes, `a ${areaWidth}×${areaHeight} window on this image`);
  return { neighborhood, width, height, rowLength: width * source.channels, stride, length };
}

/** Tiles as wide as the image. */
export function planBands(source: Grid, neighborhood: Neighborhood): Tiles {
  return planTiles(source, neighborhood, { width: source.width });
}

/** Milliseconds for the rows and their padding, which outweigh the samples in a very thin image. */
export function paddingCost(
  { width, height }: Size,
  areaWidth: number,
  areaHeight: number,
): number {
  return (height + areaHeight) * (4e-4 + areaWidth * 2e-5) + width * areaHeight * 1e-6;
}

/** Fills `tile` with each tile in turn. `visit` gets the place of its results in the image. */
export function eachTile(
  { source, progress }: Pass,
  tiles: Tiles,
  tile: Values,
  visit: (place: Rectangle) => void,
): void {
  const { width, neighborhood } = tiles;
  const { areaWidth, areaHeight } = neighborhood;
  for (let top = 0; top < source.height; top += tiles.height) {
    const height = Math.min(tiles.height, source.height - top);
    for (let x = 0; x < source.width; x += width) {
      progress((top + (height * x) / source.width) / source.height);
      // The last tile of a row steps back to be as wide as the others, so that one stride suits all.
      const left = Math.min(x, source.width - width);
      const window = {
        left: left + (1 - areaWidth) / 2,
        top: top + (1 - areaHeight) / 2,
        width: width + areaWidth - 1,
        height: height + areaHeight - 1,
      };
      fillWindow(source, window, neighborhood, tile);
      visit({ left, top, width, height });
    }
  }
}

function readResults(
  simd: Simd,
  results: number,
  { source, target }: Pass,
  place: Rectangle,
): void {
  const stride = source.width * source.channels;
  const start = place.top * stride + place.left * source.channels;
  if (place.width === source.width)
    return simd.read(results, target.subarray(start, start + place.height * stride));
  const length = place.width * source.channels;
  for (let y = 0; y < place.height; y++) {
    const row = target.subarray(start + y * stride, start + y * stride + length);
    simd.read(results + y * row.byteLength, row);
  }
}

/** `filterTile` gets the addresses of a tile and of its results. It may reserve no more memory. */
export function eachSimdTile(
  simd: Simd,
  pass: Pass,
  tiles: Tiles,
  filterTile: (tile: number, results: number, rows: number) => void,
): void {
  const size = pass.target.BYTES_PER_ELEMENT;
  const tile = simd.reserve(tiles.length * size);
  const results = simd.reserve(tiles.height * tiles.rowLength * size);
  const values =
    pass.target instanceof Float32Array
      ? new Float32Array(simd.memory, tile, tiles.length)
      : viewSamples(simd.bytes(tile, tiles.length * size), size);
  eachTile(pass, tiles, values, (place) => {
    filterTile(tile, results, place.height);
    readResults(simd, results, pass, place);
  });
}

/** `filterRow` gets the addresses of a row's first window and of its results. */
export function eachSimdRow(
  simd: Simd,
  pass: Pass,
  tiles: Tiles,
  filterRow: (window: number, results: number) => void,
): void {
  const size = pass.target.BYTES_PER_ELEMENT;
  eachSimdTile(simd, pass, tiles, (tile, results, rows) => {
    for (let y = 0; y < rows; y++)
      filterRow(tile + y * tiles.stride * size, results + y * tiles.rowLength * size);
  });
}

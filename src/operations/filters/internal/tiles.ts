// Filters that read a padded copy of the image take it in tiles, which stay in the processor's cache.
import { fillWindow, type Grid } from '../../../image/border';
import type { Size } from '../../../image/pixel-image';
import type { Values } from '../../../image/values';
import { checkJobBytes } from '../../../limits';
import type { Rectangle } from '../../../params/spec';
import type { Area, Neighborhood, Pass } from './neighborhood';

const TILE_SAMPLES = 2 ** 17;
/** Parts of rows are slower to copy than whole ones, so only a very wide image is split sideways. */
const TILE_WIDTH = 2 ** 15;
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

/** The pixels that the windows of the results in `place` cover. */
export function withPadding(place: Rectangle, { areaWidth, areaHeight }: Area): Rectangle {
  return {
    left: place.left - (areaWidth - 1) / 2,
    top: place.top - (areaHeight - 1) / 2,
    width: place.width + areaWidth - 1,
    height: place.height + areaHeight - 1,
  };
}

/** Fills `tile` with each tile in turn. `visit` gets the place of its results in the image. */
export function eachTile(
  { source, progress }: Pass,
  tiles: Tiles,
  tile: Values,
  visit: (place: Rectangle) => void,
): void {
  const { width, neighborhood } = tiles;
  for (let top = 0; top < source.height; top += tiles.height) {
    const height = Math.min(tiles.height, source.height - top);
    for (let x = 0; x < source.width; x += width) {
      progress((top + (height * x) / source.width) / source.height);
      // The last tile of a row steps back to be as wide as the others, so that one stride suits all.
      const place = { left: Math.min(x, source.width - width), top, width, height };
      fillWindow(source, withPadding(place, neighborhood), neighborhood, tile);
      visit(place);
    }
  }
}

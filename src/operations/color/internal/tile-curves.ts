// The tiles of CLAHE and their tone curves. The size of the tiles and the clipping follow OpenCV's
// rules, so that settings carry over.
import { maxSample, samplesOf, type PixelImage, type Samples } from '../../../image/pixel-image';

export interface TileSettings {
  across: number;
  down: number;
  /** The most pixels that a value may have in a tile, as a multiple of the average. 0 is no limit. */
  clipLimit: number;
}

export interface Grid extends TileSettings {
  samples: Samples;
  width: number;
  height: number;
  levels: number;
  tileWidth: number;
  tileHeight: number;
}

export function planGrid(image: PixelImage, settings: TileSettings): Grid {
  const { width, height } = image;
  // If either side leaves a remainder, OpenCV pads both.
  const padding = width % settings.across === 0 && height % settings.down === 0 ? 0 : 1;
  return {
    ...settings,
    samples: samplesOf(image),
    width,
    height,
    levels: maxSample(image) + 1,
    tileWidth: Math.floor(width / settings.across) + padding,
    tileHeight: Math.floor(height / settings.down) + padding,
  };
}

/** The padding mirrors the image, without repeating its last pixel. */
function mirrored(position: number, length: number): number {
  const period = 2 * length - 2;
  return period === 0 ? 0 : Math.min(position % period, period - (position % period));
}

function countTile(grid: Grid, column: number, row: number, counts: Int32Array): void {
  const { samples, width, height, tileWidth, tileHeight } = grid;
  const [left, right] = [column * tileWidth, (column + 1) * tileWidth];
  counts.fill(0);
  for (let y = row * tileHeight; y < (row + 1) * tileHeight; y++) {
    const start = mirrored(y, height) * width;
    for (let i = start + left, end = start + Math.min(right, width); i < end; i++)
      counts[samples[i]]++;
    for (let x = Math.max(left, width); x < right; x++)
      counts[samples[start + mirrored(x, width)]]++;
  }
}

/** Cuts each count down to `limit`, and shares what was cut off evenly among all values. */
function clip(counts: Int32Array, limit: number): void {
  const levels = counts.length;
  let excess = 0;
  for (let v = 0; v < levels; v++) excess += Math.max(counts[v] - limit, 0);
  const share = Math.floor(excess / levels);
  for (let v = 0; v < levels; v++) counts[v] = Math.min(counts[v], limit) + share;
  const remainder = excess % levels;
  for (let i = 0; i < remainder; i++) counts[i * Math.floor(levels / remainder)]++;
}

/** The tone curves of one row of tiles, one after the other. */
export function curvesOfRow(grid: Grid, row: number): Uint16Array {
  const { across, levels, clipLimit } = grid;
  const area = grid.tileWidth * grid.tileHeight;
  const [curves, counts] = [new Uint16Array(across * levels), new Int32Array(levels)];
  for (let column = 0; column < across; column++) {
    countTile(grid, column, row, counts);
    if (clipLimit > 0) clip(counts, Math.max(Math.floor((clipLimit * area) / levels), 1));
    for (let v = 0, sum = 0; v < levels; v++) {
      sum += counts[v];
      curves[column * levels + v] = (sum * (levels - 1)) / area + 0.5;
    }
  }
  return curves;
}

// Contrast-limited adaptive histogram equalization (Zuiderveld, 1994) of a gray image. Each pixel
// takes a blend of the tone curves of the four nearest tiles.
import type { Context } from '../../../define/context';
import { samplesOf, type PixelImage, type Samples } from '../../../image/pixel-image';
import { withSimd, type Simd } from '../../../kernels/simd';
import { curvesOfRow, planGrid, type Grid, type TileSettings } from './tile-curves';

/** At 8 bits, weights are rounded to this many steps, which is what the kernel has room for. */
const WEIGHT_STEPS = 2048;

/** The pixels between the middles of two tiles, and where the curves of those tiles begin. */
interface Run {
  from: number;
  to: number;
  left: number;
  right: number;
}

/** Takes two rows of curves, and gives the function that blends a row of pixels between them. */
type Blender = (upper: Uint16Array, lower: Uint16Array) => (start: number, weight: number) => void;

function runsOf({ across, width, levels, tileWidth }: Grid): Run[] {
  const edge = (column: number): number => Math.min(Math.ceil((column + 0.5) * tileWidth), width);
  return Array.from({ length: across + 1 }, (_, column) => ({
    from: Math.max(edge(column - 1), 0),
    to: edge(column),
    left: Math.max(column - 1, 0) * levels,
    right: Math.min(column, across - 1) * levels,
  })).filter(({ from, to }) => from < to);
}

/** How much the later of the two nearest tiles counts at this position. */
function weightAt(position: number, tileSide: number, { levels }: Grid): number {
  const weight = ((position + tileSide / 2) % tileSide) / tileSide;
  return levels === 256 ? Math.round(weight * WEIGHT_STEPS) / WEIGHT_STEPS : weight;
}

function plainBlender(grid: Grid, target: Samples): Blender {
  const { samples, width, tileWidth } = grid;
  const runs = runsOf(grid);
  const shares = new Float64Array(width).map((_, x) => weightAt(x, tileWidth, grid));
  return (upper, lower) => (start, weight) => {
    for (const { from, to, left, right } of runs) {
      for (let x = from; x < to; x++) {
        const v = samples[start + x];
        const above = upper[left + v] + (upper[right + v] - upper[left + v]) * shares[x];
        const below = lower[left + v] + (lower[right + v] - lower[left + v]) * shares[x];
        target[start + x] = above + (below - above) * weight + 0.5;
      }
    }
  };
}

function kernelBlender(simd: Simd, grid: Grid, target: Samples): Blender {
  const { samples, width, tileWidth } = grid;
  const runs = runsOf(grid);
  const pairs = new Int16Array(2 * width).map((_, i) => {
    const share = WEIGHT_STEPS * weightAt(i >> 1, tileWidth, grid);
    return i % 2 === 0 ? WEIGHT_STEPS - share : share;
  });
  const [row, blended, weights] = [simd.reserve(width), simd.reserve(width), simd.put(pairs)];
  const tables = runs.map(() => simd.reserve(4 * 256));
  const corners = new Uint32Array(256);
  return (upper, lower) => {
    runs.forEach(({ left, right }, i) => {
      for (let v = 0; v < 256; v++) {
        const above = upper[left + v] | (upper[right + v] << 8);
        corners[v] = above | (lower[left + v] << 16) | (lower[right + v] << 24);
      }
      simd.write(tables[i], corners);
    });
    return (start, weight) => {
      const steps = WEIGHT_STEPS * weight;
      simd.write(row, samples.subarray(start, start + width));
      runs.forEach(({ from, to }, i) =>
        simd.kernels.blendCurves(
          row + from,
          blended + from,
          to - from,
          tables[i],
          weights + 4 * from,
          steps,
        ),
      );
      simd.read(blended, target.subarray(start, start + width));
    };
  };
}

function blendRows(grid: Grid, blender: Blender, progress: Context['progress']): void {
  const { width, height, down, tileHeight } = grid;
  // Only two rows of curves are kept: at 16 bits, each curve takes 128 kB.
  let lower = curvesOfRow(grid, 0);
  for (let row = 0, y = 0; y < height; row++) {
    const upper = lower;
    if (row > 0 && row < down) lower = curvesOfRow(grid, row);
    const blend = blender(upper, lower);
    for (const end = Math.min((row + 0.5) * tileHeight, height); y < end; y++) {
      progress(y / height);
      blend(y * width, weightAt(y, tileHeight, grid));
    }
  }
}

export function equalizeTiles(
  image: PixelImage,
  settings: TileSettings,
  result: PixelImage,
  progress: Context['progress'],
): PixelImage {
  const [grid, target] = [planGrid(image, settings), samplesOf(result)];
  const done =
    grid.levels === 256 &&
    withSimd((simd) => blendRows(grid, kernelBlender(simd, grid, target), progress));
  if (!done) blendRows(grid, plainBlender(grid, target), progress);
  return result;
}

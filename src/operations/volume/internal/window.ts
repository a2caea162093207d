import { borderIndex } from '../../../image/border';
import { RUN_FLOATS, type FloatSpace } from '../../../kernels/floats/space';
import type { VolumeShape } from './volume';

export type PerAxis = readonly [x: number, y: number, z: number];

/** What a step is made for. */
export interface Grid extends VolumeShape {
  space: FloatSpace;
  /** The voxels this close to a side are not computed. */
  borders: PerAxis;
}

/** How many voxels are computed along each axis. */
export function innerSize({ width, height, depth, borders }: Grid): PerAxis {
  const [x, y, z] = [width, height, depth].map((side, axis) => side - 2 * borders[axis]);
  return x > 0 && y > 0 && z > 0 ? [x, y, z] : [0, 0, 0];
}

export function clearBorder(grid: Grid, voxels: Float32Array): void {
  const { width, height, borders } = grid;
  const [columns, rows, slices] = innerSize(grid);
  let cleared = 0;
  for (let k = borders[2]; k < borders[2] + slices; k++) {
    for (let j = borders[1]; j < borders[1] + rows; j++) {
      const start = (k * height + j) * width + borders[0];
      voxels.fill(0, cleared, start);
      cleared = start + columns;
    }
  }
  voxels.fill(0, cleared);
}

/** Gives the offset of row `j` of slice `k`, or of the nearest row inside the volume. */
export type RowAt = (j: number, k: number) => number;

/** Writes row `j` of slice `k` at `target`. */
type Fill = (j: number, k: number, target: number) => void;

/** Repeats the ends of the row at `row`, `radius` times each. */
export function repeatEnds({ space: { floats }, width }: Grid, row: number, radius: number): void {
  floats.fill(floats[row], row - radius, row);
  floats.fill(floats[row + width - 1], row + width, row + width + radius);
}

/**
 * Reserves the rows of one window, so that each is made once while the window moves down a slice.
 * They reach `radiusX` past both ends. What it returns empties the cache, and takes the way to fill it.
 */
export function reserveWindow(
  grid: Grid,
  [radiusX, radiusY, radiusZ]: PerAxis,
): (fill: Fill) => RowAt {
  const { space, width, height, depth } = grid;
  const [rows, slices] = [Math.min(2 * radiusY + 1, height), Math.min(2 * radiusZ + 1, depth)];
  // Room for a kernel to write past the end of one row, and not reach the next.
  const stride = width + 2 * radiusX + RUN_FLOATS;
  const start = space.reserve(rows * slices * stride) + radiusX;
  return (fill) => {
    const heldLines = new Int32Array(rows * slices).fill(-1);
    return (y, z) => {
      const [j, k] = [borderIndex(y, height, 'replicate'), borderIndex(z, depth, 'replicate')];
      const slot = (k % slices) * rows + (j % rows);
      const row = start + slot * stride;
      if (heldLines[slot] !== k * height + j) {
        heldLines[slot] = k * height + j;
        fill(j, k, row);
        repeatEnds(grid, row, radiusX);
      }
      return row;
    };
  };
}

/** A window on the voxels themselves. */
export function reserveVoxelWindow(grid: Grid, radii: PerAxis): (voxels: Float32Array) => RowAt {
  const { space, width, height } = grid;
  const open = reserveWindow(grid, radii);
  return (voxels) =>
    open((j, k, target) => {
      const start = (k * height + j) * width;
      space.write(target, voxels.subarray(start, start + width));
    });
}

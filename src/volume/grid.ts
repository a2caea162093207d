import type { FloatSpace } from '../kernels/floats/space';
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

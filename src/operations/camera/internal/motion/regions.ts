import type { Size } from '../../../../image/pixel-image';

/** Changed cells that lie together, and the box around them; `right` and `bottom` are just outside it. */
export interface Region {
  cells: number[];
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Parts of one object may match the background, so changed cells this far apart still belong together. */
export const REACH = 2;

export function findRegions(changed: Uint8Array, { width, height }: Size): Region[] {
  const open = changed.slice();
  const regions: Region[] = [];
  for (let seed = open.indexOf(1); seed >= 0; seed = open.indexOf(1, seed)) {
    const region = { cells: [seed], left: width, top: height, right: 0, bottom: 0 };
    open[seed] = 0;
    for (const cell of region.cells) {
      const x = cell % width;
      const y = (cell - x) / width;
      region.left = Math.min(region.left, x);
      region.top = Math.min(region.top, y);
      region.right = Math.max(region.right, x + 1);
      region.bottom = Math.max(region.bottom, y + 1);
      for (let row = Math.max(y - REACH, 0); row <= Math.min(y + REACH, height - 1); row++) {
        const last = row * width + Math.min(x + REACH, width - 1);
        for (let near = row * width + Math.max(x - REACH, 0); near <= last; near++) {
          if (open[near]) region.cells.push(near);
          open[near] = 0;
        }
      }
    }
    regions.push(region);
  }
  return regions;
}

/** How strongly a picture changes across the region's outline. */
export function outlineContrast(
  { cells }: Region,
  changed: Uint8Array,
  levels: ArrayLike<number>,
  width: number,
): number {
  let sum = 0;
  const add = (cell: number, beside: number): void => {
    if (changed[beside] === 0) sum += Math.abs(levels[cell] - levels[beside]);
  };
  for (const cell of cells) {
    if (cell % width > 0) add(cell, cell - 1);
    if (cell % width < width - 1) add(cell, cell + 1);
    if (cell >= width) add(cell, cell - width);
    if (cell + width < changed.length) add(cell, cell + width);
  }
  return sum;
}

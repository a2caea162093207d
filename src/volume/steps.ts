// The built-in filters, a row at a time. Voxels outside the volume repeat the nearest inside.
import {
  createStatistic,
  createWeightedSum,
  type Combine,
  type Statistic,
} from '../kernels/floats/combine';
import { createConductor, type Conductance } from '../kernels/floats/flows';
import { checkJobBytes } from '../limits';
import type { Grid, PerAxis, VolumeStep } from './loop';

/** Beyond this many sigmas, a Gaussian's weights add up to less than a ten-thousandth. */
const GAUSSIAN_REACH = 4;

function clamp(index: number, size: number): number {
  return Math.min(Math.max(index, 0), size - 1);
}

/** Repeats the ends of the row at `row`, `radius` times each. */
function repeatEnds({ space: { floats }, width }: Grid, row: number, radius: number): void {
  floats.fill(floats[row], row - radius, row);
  floats.fill(floats[row + width - 1], row + width, row + width + radius);
}

/** Filters along z for a whole slice, and then along y and x for each of its rows. */
function separableStep(
  grid: Grid,
  radii: PerAxis,
  combineAlong: (axis: number) => Combine,
): VolumeStep {
  const { space, width, height, depth, borders } = grid;
  const [radiusX, radiusY, radiusZ] = radii;
  const [alongX, alongY, alongZ] = [0, 1, 2].map(combineAlong);
  const thick = width * height;
  const [slice, padded, target] = [thick, width + 2 * radiusX, width].map((n) => space.reserve(n));
  return (input, j, k) => {
    if (j === borders[1])
      alongZ((n) => input + clamp(k + n - radiusZ, depth) * thick, slice, thick);
    alongY((n) => slice + clamp(j + n - radiusY, height) * width, padded + radiusX, width);
    repeatEnds(grid, padded + radiusX, radiusX);
    alongX((n) => padded + n, target, width);
    return target;
  };
}

function medianStep(grid: Grid, radii: PerAxis): VolumeStep {
  const { space, width, height, depth } = grid;
  const [radiusX, radiusY, radiusZ] = radii;
  const [sideX, sideY, sideZ] = radii.map((radius) => 2 * radius + 1);
  // An offset and a value for each voxel of the window.
  checkJobBytes(8 * sideX * sideY * sideZ, `a ${sideX}×${sideY}×${sideZ} median`);
  const paddedWidth = width + 2 * radiusX;
  const [padded, target] = [space.reserve(sideY * sideZ * paddedWidth), space.reserve(width)];
  const median = createStatistic(space, 'median', sideX * sideY * sideZ);
  return (input, j, k) => {
    let row = padded + radiusX;
    for (let z = k - radiusZ; z <= k + radiusZ; z++) {
      for (let y = j - radiusY; y <= j + radiusY; y++, row += paddedWidth) {
        const source = input + (clamp(z, depth) * height + clamp(y, height)) * width;
        space.floats.copyWithin(row, source, source + width);
        repeatEnds(grid, row, radiusX);
      }
    }
    median((n) => padded + Math.floor(n / sideX) * paddedWidth + (n % sideX), target, width);
    return target;
  };
}

export function windowStep(grid: Grid, statistic: Statistic, radii: PerAxis): VolumeStep {
  if (statistic === 'median') return medianStep(grid, radii);
  return separableStep(grid, radii, (axis) =>
    createStatistic(grid.space, statistic, 2 * radii[axis] + 1),
  );
}

function gaussianWeights(sigma: number, radius: number): Float32Array {
  const bell = Array.from({ length: 2 * radius + 1 }, (_, n) =>
    n === radius ? 1 : Math.exp(-0.5 * ((n - radius) / sigma) ** 2),
  );
  const sum = bell.reduce((total, weight) => total + weight);
  return Float32Array.from(bell, (weight) => weight / sum);
}

export function gaussianStep(grid: Grid, sigmas: PerAxis): VolumeStep {
  const [x, y, z] = sigmas.map((sigma) => Math.round(GAUSSIAN_REACH * sigma));
  const radii = [x, y, z] as const;
  return separableStep(grid, radii, (axis) =>
    createWeightedSum(grid.space, gaussianWeights(sigmas[axis], radii[axis])),
  );
}

export function diffusionStep(grid: Grid, conductance: Conductance, rate: number): VolumeStep {
  const { space, width, height, depth } = grid;
  const conduct = createConductor(space, conductance);
  const [across, target, ...inflows] = Array.from({ length: 6 }, () => space.reserve(width + 1));
  // What flows from a voxel into its left neighbour counts against it. The voxel itself comes last.
  const flows = [across, across + 1, ...inflows];
  const sum = createWeightedSum(space, Float32Array.of(-rate, rate, rate, rate, rate, rate, 1));
  return (input, j, k) => {
    const rowAt = (y: number, z: number): number =>
      input + (clamp(z, depth) * height + clamp(y, height)) * width;
    const row = rowAt(j, k);
    conduct(row, row + 1, across + 1, width - 1);
    space.floats[across] = space.floats[across + width] = 0;
    const neighbors = [rowAt(j - 1, k), rowAt(j + 1, k), rowAt(j, k - 1), rowAt(j, k + 1)];
    neighbors.forEach((neighbor, n) => conduct(row, neighbor, inflows[n], width));
    sum((n) => flows[n] ?? row, target, width);
    return target;
  };
}

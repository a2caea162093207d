// The built-in filters, a row at a time. Voxels outside the volume repeat the nearest inside.
import {
  createStatistic,
  createWeightedSum,
  type Combine,
  type Statistic,
} from '../../../kernels/floats/combine';
import type { Conductance } from '../../../kernels/floats/conductance';
import { createConductor } from '../../../kernels/floats/flux';
import { checkJobBytes } from '../../../limits';
import type { VolumeStep } from './loop';
import { repeatEnds, reserveVoxelWindow, reserveWindow, type Grid, type PerAxis } from './window';

/** Beyond this many sigmas, a Gaussian's weights add up to less than a ten-thousandth. */
const GAUSSIAN_REACH = 4;

/** Filters along z, then y, then x. */
function separableStep(
  grid: Grid,
  [radiusX, radiusY, radiusZ]: PerAxis,
  combineAlong: (axis: number) => Combine,
): VolumeStep {
  const { space, width } = grid;
  const [alongX, alongY, alongZ] = [0, 1, 2].map(combineAlong);
  const openVoxels = reserveVoxelWindow(grid, [0, 0, radiusZ]);
  const openCombined = reserveWindow(grid, [0, radiusY, 0]);
  const [padded, target] = [space.reserve(width + 2 * radiusX), space.reserve(width)];
  return (input) => {
    const voxelsAt = openVoxels(input);
    const combinedAt = openCombined((j, k, row) =>
      alongZ((n) => voxelsAt(j, k + n - radiusZ), row, width),
    );
    return (j, k) => {
      alongY((n) => combinedAt(j + n - radiusY, k), padded + radiusX, width);
      repeatEnds(grid, padded + radiusX, radiusX);
      alongX((n) => padded + n, target, width);
      return target;
    };
  };
}

function medianStep(grid: Grid, radii: PerAxis): VolumeStep {
  const { space, width } = grid;
  const [radiusX, radiusY, radiusZ] = radii;
  const [sideX, sideY, sideZ] = radii.map((radius) => 2 * radius + 1);
  // An offset and a value for each voxel of the window.
  checkJobBytes(8 * sideX * sideY * sideZ, `a ${sideX}×${sideY}×${sideZ} median`);
  const [open, target] = [reserveVoxelWindow(grid, radii), space.reserve(width)];
  const median = createStatistic(space, 'median', sideX * sideY * sideZ);
  return (input) => {
    const rowAt = open(input);
    return (j, k) => {
      const shiftedRowAt = (n: number): number => {
        const line = Math.floor(n / sideX);
        const row = rowAt(j - radiusY + (line % sideY), k - radiusZ + Math.floor(line / sideY));
        return row - radiusX + (n % sideX);
      };
      median(shiftedRowAt, target, width);
      return target;
    };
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
  const { space, width } = grid;
  const open = reserveVoxelWindow(grid, [1, 1, 1]);
  const conduct = createConductor(space, conductance);
  const [across, target, ...influxes] = Array.from({ length: 6 }, () => space.reserve(width + 1));
  // The flux from a voxel into its left neighbour counts against it. The voxel itself comes last.
  const flux = [across, across + 1, ...influxes];
  const sum = createWeightedSum(space, Float32Array.of(-rate, rate, rate, rate, rate, rate, 1));
  return (input) => {
    const rowAt = open(input);
    return (j, k) => {
      const row = rowAt(j, k);
      conduct(row - 1, row, across, width + 1);
      const neighbors = [rowAt(j - 1, k), rowAt(j + 1, k), rowAt(j, k - 1), rowAt(j, k + 1)];
      neighbors.forEach((neighbor, n) => conduct(row, neighbor, influxes[n], width));
      sum((n) => flux[n] ?? row, target, width);
      return target;
    };
  };
}

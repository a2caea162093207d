// Makes one row out of several, column by column: the core of window filters and projections.
import type { Kernels } from '../signatures';
import { medianNetwork } from './median';
import { RUN_FLOATS, type FloatSpace } from './space';

const { fround } = Math;

export const STATISTICS = ['mean', 'median', 'minimum', 'maximum'] as const;
export type Statistic = (typeof STATISTICS)[number];

/** `rowAt` gives the offset of each row. It may write a run of floats past the end of `target`. */
export type Combine = (rowAt: (index: number) => number, target: number, count: number) => void;

/** Past this many values a sorting network is too large, and no quicker than a sort. */
const LARGEST_NETWORK = 4096;

function byKernel(
  space: FloatSpace,
  rows: number,
  call: (
    kernels: Kernels,
    ...first: [table: number, rows: number, target: number, count: number]
  ) => void,
): Combine | undefined {
  const { simd } = space;
  if (!simd) return undefined;
  const table = space.reserve(rows);
  return (rowAt, target, count) => {
    const offsets = new Uint32Array(simd.memory, 4 * table, rows);
    for (let row = 0; row < rows; row++) offsets[row] = rowAt(row);
    call(simd.kernels, table, rows, target, count);
  };
}

export function createWeightedSum(space: FloatSpace, weights: Float32Array, divisor = 1): Combine {
  const weightsAt = space.simd ? space.simd.put(weights) / 4 : 0;
  return (
    byKernel(space, weights.length, (kernels, ...first) =>
      kernels.weighRows(...first, weightsAt, divisor),
    ) ??
    ((rowAt, target, count) => {
      const { floats } = space;
      floats.fill(0, target, target + count);
      weights.forEach((weight, row) => {
        const source = rowAt(row);
        for (let i = 0; i < count; i++) floats[target + i] += fround(weight * floats[source + i]);
      });
      for (let i = 0; i < count; i++) floats[target + i] /= fround(divisor);
    })
  );
}

function createExtreme(space: FloatSpace, rows: number, sign: 1 | -1): Combine {
  return (
    byKernel(space, rows, (kernels, ...first) => kernels.extremeOfRows(...first, sign)) ??
    ((rowAt, target, count) => {
      const { floats } = space;
      floats.fill(sign * Infinity, target, target + count);
      for (let row = 0; row < rows; row++) {
        const source = rowAt(row);
        for (let i = 0; i < count; i++) {
          const value = floats[source + i];
          if (sign * value < sign * floats[target + i]) floats[target + i] = value;
        }
      }
    })
  );
}

function medianByNetwork(space: FloatSpace, rows: number): Combine | undefined {
  if (!space.simd || rows > LARGEST_NETWORK) return undefined;
  const network = medianNetwork(rows);
  const networkAt = space.simd.put(network) / 4;
  const scratch = space.reserve(rows * RUN_FLOATS);
  return byKernel(space, rows, (kernels, ...first) =>
    kernels.medianOfRows(...first, networkAt, network.length / 2, scratch),
  );
}

function medianBySorting(space: FloatSpace, rows: number): Combine {
  const [offsets, column] = [new Uint32Array(rows), new Float32Array(rows)];
  return (rowAt, target, count) => {
    const { floats } = space;
    for (let row = 0; row < rows; row++) offsets[row] = rowAt(row);
    for (let i = 0; i < count; i++) {
      for (let row = 0; row < rows; row++) column[row] = floats[offsets[row] + i];
      column.sort();
      floats[target + i] = fround(column[(rows - 1) >> 1] / 2) + fround(column[rows >> 1] / 2);
    }
  };
}

/** The median of an even number of rows is the mean of the middle two. */
export function createStatistic(space: FloatSpace, statistic: Statistic, rows: number): Combine {
  if (statistic === 'mean') return createWeightedSum(space, new Float32Array(rows).fill(1), rows);
  if (statistic === 'median') return medianByNetwork(space, rows) ?? medianBySorting(space, rows);
  return createExtreme(space, rows, statistic === 'minimum' ? 1 : -1);
}

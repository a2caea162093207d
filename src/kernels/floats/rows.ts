import type { FloatSpace } from './space';

function squaredGap(floats: Float32Array, a: number, b: number): number {
  const gap = Math.fround(floats[a] - floats[b]);
  return gap * gap;
}

/**
 * Copies exactly `count` floats from `source` to `target`, and gives the sum of their squared
 * differences from what `target` held.
 */
export function commitRow(
  space: FloatSpace,
  source: number,
  target: number,
  count: number,
): number {
  if (space.simd) return space.simd.kernels.commitRow(source, target, count);
  const { floats } = space;
  // Two sums, as in the kernel's lanes, so that a loop ends at the same iteration on any machine.
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    const from = source + i;
    const to = target + i;
    even += squaredGap(floats, from, to) + squaredGap(floats, from + 2, to + 2);
    odd += squaredGap(floats, from + 1, to + 1) + squaredGap(floats, from + 3, to + 3);
  }
  let sum = even + odd;
  for (; i < count; i++) sum += squaredGap(floats, source + i, target + i);
  floats.copyWithin(target, source, source + count);
  return sum;
}

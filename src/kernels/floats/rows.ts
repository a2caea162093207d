import type { FloatSpace } from './space';

const { fround } = Math;

/**
 * Copies exactly `count` floats from `source` to `target`, and gives the sum of their squared
 * differences from the row `before`, which may be either of them.
 */
export function commitRow(
  space: FloatSpace,
  source: number,
  before: number,
  target: number,
  count: number,
): number {
  if (space.simd) return space.simd.call('commitRow', source, before, target, count);
  const { floats } = space;
  const squareAt = (i: number): number => {
    const change = fround(floats[source + i] - floats[before + i]);
    return fround(change * change);
  };
  // Four sums, as in the kernel's lanes, so that a loop ends at the same iteration on any machine.
  let [a, b, c, d, i] = [0, 0, 0, 0, 0];
  for (; i + 4 <= count; i += 4) {
    a = fround(a + squareAt(i));
    b = fround(b + squareAt(i + 1));
    c = fround(c + squareAt(i + 2));
    d = fround(d + squareAt(i + 3));
  }
  let sum = a + b + c + d;
  for (; i < count; i++) sum += squareAt(i);
  floats.copyWithin(target, source, source + count);
  return sum;
}

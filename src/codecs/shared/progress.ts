import type { Progress } from '../codec';

/** Progress for one step of the work, which takes it from the fraction `from` to `to`. */
export function partOf(progress: Progress | undefined, from: number, to: number): Progress {
  return (fraction) => progress?.(from + fraction * (to - from));
}

/** Progress for the step `index` of `count` equal ones. */
export function stepOf(progress: Progress | undefined, index: number, count: number): Progress {
  return partOf(progress, index / count, (index + 1) / count);
}

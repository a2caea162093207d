// The arrays that callers bring to the sample functions, so that a loop need not allocate.
import { parameterError } from '../errors';
import { bytesPerSample, maxSample, type Shape } from './pixel-image';

export interface SampleArray {
  readonly length: number;
  [index: number]: number;
}

export interface SampleTarget<T extends SampleArray> {
  /** An array or a typed array to write into. By default, a new one. */
  target?: T;
  /** The index in `target` of the first sample. By default 0. */
  offset?: number;
}

/** Checks that `count` samples lie in the array from `offset` on. */
export function checkRun(samples: ArrayLike<number>, offset: number, count: number): void {
  if (!Number.isInteger(offset) || offset < 0)
    throw parameterError('offset', 'a whole number from 0', offset);
  if (!(offset + count <= samples.length))
    throw parameterError("the array's length", `at least ${offset + count}`, samples.length);
}

/** Where `count` samples of the image are to be written. */
export function targetFor<T extends SampleArray>(
  image: Shape,
  count: number,
  { target, offset = 0 }: SampleTarget<T>,
): { target: T; offset: number } {
  target ??= new (bytesPerSample(image) === 2 ? Uint16Array : Uint8Array)(
    count,
  ) as SampleArray as T;
  checkRun(target, offset, count);
  // A typed array would wrap a sample that is too large for it.
  const max = maxSample(image);
  target[offset] = max;
  if (target[offset] !== max)
    throw parameterError(
      'target',
      `an array that can hold values up to ${max}`,
      target.constructor.name,
    );
  return { target, offset };
}

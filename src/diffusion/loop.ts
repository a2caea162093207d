import { describe, PixelwireError } from '../errors';
import type { Context } from '../operation/context';
import type { Field, RowStep } from './field';

/**
 * Asked after each iteration, counted from 1, whether to go on. `result` holds the floats so far,
 * laid out like the image's samples.
 */
export type DiffusionMore = (
  iteration: number,
  result: Float32Array,
  width: number,
  height: number,
) => boolean;

export interface DiffusionReport {
  iterations: number;
  /** The last change was within `tolerance`. */
  converged: boolean;
}

/** Reserves what `more` needs, and gives the question in the form that the loop asks it. */
export function askingOf(field: Field, more?: DiffusionMore): (iteration: number) => boolean {
  if (!more) return () => true;
  const { space, channels } = field;
  const { width, height } = field.image;
  const length = width * height * channels;
  const result = space.reserve(length);
  return (iteration) => {
    const answer = more(iteration, field.interleave(space.block(result, length)), width, height);
    if (typeof answer === 'boolean') return answer;
    throw new PixelwireError(
      'PW_PARAMETER',
      `the code that says whether to go on must return true or false, got ${describe(answer)}`,
    );
  };
}

export function iterate(
  field: Field,
  step: RowStep,
  ending: { iterations: number; tolerance: number; goesOn(iteration: number): boolean },
  { progress }: Context,
): DiffusionReport {
  const { top, width, height } = field.inner;
  const samples = Math.max(width * height * field.channels, 1);
  for (let iterations = 1; ; iterations++) {
    let squares = 0;
    for (let row = 0; row < height; row++) {
      progress((iterations - 1 + row / height) / ending.iterations);
      squares += step(top + row);
    }
    field.endIteration();
    const converged = Math.sqrt(squares / samples) <= ending.tolerance;
    if (!ending.goesOn(iterations) || converged || iterations === ending.iterations)
      return { iterations, converged };
  }
}

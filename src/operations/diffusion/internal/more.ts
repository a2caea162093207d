import { describe, PixelwireError } from '../../../errors';
import type { FloatImage } from './float-image';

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

/** Fills `target` with the field's floats, laid out like the image's samples. */
function interleave(field: FloatImage, target: Float32Array): Float32Array {
  const { channels, image } = field;
  const { floats } = field.space;
  for (let y = 0; y < image.height; y++) {
    for (let c = 0; c < channels; c++) {
      const row = field.current + c * field.planeStep + field.indexOf(0, y);
      for (let x = 0, i = y * image.width * channels + c; x < image.width; x++, i += channels)
        target[i] = floats[row + x];
    }
  }
  return target;
}

/** Reserves what `more` needs, and gives the question in the form that the loop asks it. */
export function questionOf(
  field: FloatImage,
  more?: DiffusionMore,
): (iteration: number) => boolean {
  if (!more) return () => true;
  const { space, channels } = field;
  const { width, height } = field.image;
  const length = width * height * channels;
  const result = space.reserve(length);
  return (iteration) => {
    const answer = more(iteration, interleave(field, space.block(result, length)), width, height);
    if (typeof answer === 'boolean') return answer;
    throw new PixelwireError(
      'PW_PARAMETER',
      `the code that says whether to go on must return true or false, got ${describe(answer)}`,
    );
  };
}

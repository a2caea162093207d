// Measurements, such as temperatures, as 16-bit samples that keep their order and contrast.
import { roundSample } from './pixel-image';

/** The stored values that black and white stand for. */
export interface SampleRange {
  min: number;
  max: number;
}

/** Of the finite values. With none, it is 0 to 0. */
export function rangeOf(values: ArrayLike<number>): SampleRange {
  let [min, max] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < min && value > -Infinity) min = value;
    if (value > max && value < Infinity) max = value;
  }
  return min <= max ? { min, max } : { min: 0, max: 0 };
}

/** Fractions that all lie in 0..1 are a picture, and keep that range. Other values get their own. */
export function rangeToShow(values: ArrayLike<number>, isFloat: boolean): SampleRange {
  const range = rangeOf(values);
  return isFloat && range.min >= 0 && range.max <= 1 ? { min: 0, max: 1 } : range;
}

/** `min` becomes 0 and `max` 65535. NaN becomes 0, and so does every value if the two are equal. */
export function stretchToSamples(
  values: ArrayLike<number>,
  { min, max }: SampleRange,
): Uint16Array {
  // Halves, since the difference of two finite numbers may not be finite.
  const scale = max > min ? 65535 / (max / 2 - min / 2) : 0;
  const samples = new Uint16Array(values.length);
  for (let i = 0; i < samples.length; i++)
    samples[i] = roundSample((values[i] / 2 - min / 2) * scale, 65535);
  return samples;
}

// The conductance: how much of a difference diffuses. Like all plain loops in this folder, it rounds to
// 32 bits after each operation, in the order of its kernel, and so gives the same bits.
const { fround } = Math;

/** In the order in which the kernels number them. */
export const LAWS = ['constant', 'exponential', 'rational'] as const;

export interface Conductance {
  law: (typeof LAWS)[number];
  /** The difference at which the flux falls off. */
  kappa: number;
}

/** Keeps 0 × scale a number, however small kappa is. */
const LARGEST_SCALE = 1e30;
/** Smaller weights change nothing, and would lead to subnormal floats, which are slow. */
const LARGEST_EXPONENT = 30;
/** Adding 1.5 × 2^23 leaves a float no bits for a fraction. */
const ROUNDER = 12582912;

/** 2^−t to 3 parts in a million: a whole power of two, times a minimax polynomial of the rest. */
function halvings(t: number): number {
  const exponent = t < LARGEST_EXPONENT ? t : LARGEST_EXPONENT;
  const whole = fround(exponent + ROUNDER) - ROUNDER;
  const rest = fround(whole - exponent);
  const square = fround(rest * rest);
  const low = fround(fround(rest * fround(0.6931242)) + 1);
  const middle = fround(fround(rest * fround(0.05590642)) + fround(0.240241));
  const high = fround(middle + fround(square * fround(0.009582853)));
  return fround(low + fround(square * high)) / (1 << whole);
}

/** What `conductanceOf` multiplies a squared difference by, which is summed over `channels`. */
export function scaleOf({ law, kappa }: Conductance, channels: number): number {
  if (law === 'constant') return 0;
  const scale = (law === 'exponential' ? Math.LOG2E : 1) / (kappa * kappa * channels);
  return fround(Math.min(scale, LARGEST_SCALE));
}

export function conductanceOf(isExponential: boolean, square: number, scale: number): number {
  const scaled = fround(square * scale);
  return isExponential ? halvings(scaled) : fround(1 / fround(1 + scaled));
}

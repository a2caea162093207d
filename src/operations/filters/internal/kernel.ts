/** A result is `sum(weight × sample) / divisor + bias`, with the matrix laid on the image as written. */
export interface Kernel {
  matrix: readonly (readonly number[])[];
  divisor: number;
  bias: number;
}

const MAX_DECIMALS = 6;
/** What is left of weights that cancel, such as 0.1, 0.2 and −0.3, as a part of their magnitude. */
const CANCELLED = 1e-12;

export function sumOf(numbers: readonly number[]): number {
  return numbers.reduce((sum, each) => sum + each, 0);
}

export function magnitudeOf(numbers: readonly number[]): number {
  return sumOf(numbers.map(Math.abs));
}

/** The divisor that keeps the brightness: the sum of the weights, or 1 where they cancel. */
export function naturalDivisor(matrix: Kernel['matrix']): number {
  const weights = matrix.flat();
  const sum = sumOf(weights);
  return Math.abs(sum) <= CANCELLED * magnitudeOf(weights) ? 1 : sum;
}

/** Whether each result is an average of its window. */
export function isAverage({ matrix, divisor, bias }: Kernel): boolean {
  const shares = matrix.flat().map((weight) => weight / divisor);
  return bias === 0 && shares.every((share) => share >= 0) && Math.abs(sumOf(shares) - 1) < 1e-3;
}

function isNearlyWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) <= CANCELLED * Math.abs(value);
}

/** The same kernel in whole numbers, if it has only short decimals: their sums are exact, and quicker. */
export function inWholeNumbers(kernel: Kernel): Kernel {
  const numbers = [kernel.divisor, ...kernel.matrix.flat()];
  for (let decimals = 0; decimals <= MAX_DECIMALS; decimals++) {
    const scale = 10 ** decimals;
    if (!numbers.every((each) => isNearlyWhole(each * scale))) continue;
    const whole = (each: number): number => Math.round(each * scale);
    const matrix = kernel.matrix.map((row) => row.map(whole));
    return { matrix, divisor: whole(kernel.divisor), bias: kernel.bias };
  }
  return kernel;
}

/** A weight other than 0, and how many samples after the window's first its sample lies. */
export interface Tap {
  offset: number;
  weight: number;
}

export function tapsOf({ matrix }: Kernel, stride: number, channels: number): Tap[] {
  return matrix
    .flatMap((row, y) => row.map((weight, x) => ({ offset: y * stride + x * channels, weight })))
    .filter(({ weight }) => weight !== 0);
}

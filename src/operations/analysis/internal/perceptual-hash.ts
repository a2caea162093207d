// The DCT hash (pHash): which of a picture's 64 lowest frequencies are above their median.
import type { Samples } from '../../../image/pixel-image';

export const HASHED_SIDE = 32;
const FREQUENCIES = 8;
/**
 * In a plain or symmetric picture most coefficients are about equal, and noise would decide their
 * bits. So one must pass the median by this much: a wave of about a third of a level.
 */
const MARGIN = 80;

/** The lowest coefficients of the DCT-II, not scaled. */
function transform(valueAt: (index: number) => number): number[] {
  return Array.from({ length: FREQUENCIES }, (_, frequency) => {
    let sum = 0;
    for (let i = 0; i < HASHED_SIDE; i++)
      sum += valueAt(i) * Math.cos((Math.PI * frequency * (i + 0.5)) / HASHED_SIDE);
    return sum;
  });
}

/** 16 hexadecimal digits, from a square of 8-bit gray. */
export function perceptualHash(square: Samples): string {
  const rows = Array.from({ length: HASHED_SIDE }, (_, y) =>
    transform((x) => square[y * HASHED_SIDE + x]),
  );
  const columns = rows[0].map((_, u) => transform((y) => rows[y][u]));
  const coefficients = columns.flatMap((_, v) => columns.map((column) => column[v]));
  const sorted = coefficients.toSorted((a, b) => a - b);
  const median = (sorted[sorted.length / 2 - 1] + sorted[sorted.length / 2]) / 2;
  const bits = coefficients.map((each) => Number(each > median + MARGIN)).join('');
  return BigInt(`0b${bits}`).toString(16).padStart(16, '0');
}

/** The hash that a text is, in lower case, if it is one. */
export function readHash(value: unknown): string | undefined {
  const text = typeof value === 'string' && value.length < 100 ? value.trim().toLowerCase() : '';
  return /^[0-9a-f]{16}$/.test(text) ? text : undefined;
}

/** The number of bits that differ. */
export function hashDistance(first: string, second: string): number {
  return (BigInt(`0x${first}`) ^ BigInt(`0x${second}`)).toString(2).replaceAll('0', '').length;
}

// The most frequent colour of each 3×3 window. Colours are compared as keys, one number each, which
// are in the order of red, then green, then blue.
import type { FloatSpace } from './space';

const WINDOW = 9;
const CENTER = 4;
/** From floats of 0..255 to whole 16-bit samples, which suit either depth. */
const WIDENING = 257;
const GREEN_UNIT = 2 ** 16;
const RED_UNIT = 2 ** 32;

/** Floats that stand for 8 bits, or 16 if `isWide`. With a `planeStep` of 0, one plane is all three channels. */
export interface Colors {
  planeStep: number;
  isWide: boolean;
}

export type KeyRows = [above: number, own: number, below: number];

/** A key takes two floats at most, and may need one more to be aligned. */
export function reserveKeys(space: FloatSpace, count: number): number {
  return 2 * Math.ceil(space.reserve(2 * count + 1) / 2);
}

function keysOf({ floats }: FloatSpace): Float64Array {
  return new Float64Array(floats.buffer, 0, Math.floor(floats.length / 2));
}

export function packKeys(
  space: FloatSpace,
  samples: number,
  target: number,
  count: number,
  { planeStep, isWide }: Colors,
): void {
  const { floats, simd } = space;
  if (simd) return void simd.kernels.packKeys(samples, planeStep, target, count, Number(isWide));
  const keys = keysOf(space).subarray(target / 2);
  const sampleAt = (offset: number): number => Math.floor(floats[offset] * WIDENING + 0.5);
  for (let i = 0, at = samples; i < count; i++, at++) {
    const [red, green] = [sampleAt(at), sampleAt(at + planeStep)];
    keys[i] = red * RED_UNIT + green * GREEN_UNIT + sampleAt(at + 2 * planeStep);
  }
}

function winnerOf(window: Float64Array): number {
  let best = window[CENTER];
  // Two points for each vote, and one for being the pixel's own colour.
  let bestScore = 1;
  for (let i = 0; i < WINDOW; i++) if (window[i] === best) bestScore += 2;
  for (let first = 0; first < WINDOW; first++) {
    const key = window[first];
    let score = 0;
    for (let i = first; i < WINDOW; i++) if (window[i] === key) score += 2;
    if (score < bestScore || (score === bestScore && key > best)) continue;
    best = key;
    bestScore = score;
  }
  return best;
}

/**
 * Writes `count` winners to the planes at `target`. The rows of keys begin one pixel further left.
 * On a tie the pixel's own colour wins if it can, else the smallest.
 */
export function pickWinners(
  space: FloatSpace,
  rows: KeyRows,
  target: number,
  count: number,
  { planeStep, isWide }: Colors,
): void {
  const { floats, simd } = space;
  if (simd) return void simd.kernels.pickWinners(...rows, target, planeStep, count, Number(isWide));
  const [keys, window] = [keysOf(space), new Float64Array(WINDOW)];
  const offsets = rows.flatMap((row) => [0, 1, 2].map((column) => row / 2 + column));
  for (let i = 0; i < count; i++) {
    for (let n = 0; n < WINDOW; n++) window[n] = keys[offsets[n] + i];
    const key = winnerOf(window);
    // Bit operators take the key's low 32 bits.
    floats[target + i] = Math.floor(key / RED_UNIT) / WIDENING;
    floats[target + i + planeStep] = (key >>> 16) / WIDENING;
    floats[target + i + 2 * planeStep] = (key & 0xffff) / WIDENING;
  }
}

import type { FloatSpace, JointChannels } from './space';

const WINDOW = 9;
const CENTER = 4;

/**
 * Writes the most frequent value, or with `joint` colour, of the 3×3 window around each of `count`
 * samples. On a tie the sample's own wins if it can, else the smallest.
 */
export function pickWinners(
  space: FloatSpace,
  { samples, stride, target }: { samples: number; stride: number; target: number },
  count: number,
  joint?: JointChannels,
): void {
  const { planeStep = 0, targetStep = 0 } = joint ?? {};
  const { floats, simd } = space;
  if (simd)
    return void simd.call('pickWinners', samples, stride, target, count, planeStep, targetStep);

  const compare = (a: number, b: number): number =>
    floats[a] - floats[b] ||
    floats[a + planeStep] - floats[b + planeStep] ||
    floats[a + 2 * planeStep] - floats[b + 2 * planeStep];
  const window = [-stride, 0, stride].flatMap((row) => [row - 1, row, row + 1]);
  const scores = new Int32Array(WINDOW);
  for (let i = 0; i < count; i++) {
    const center = samples + i;
    let best = 0;
    // Two points for each match, and one for being the sample's own.
    for (let a = 0; a < WINDOW; a++) scores[a] = a === CENTER ? 1 : 0;
    for (let a = 0; a < WINDOW; a++) {
      for (let b = a + 1; b < WINDOW; b++) {
        if (compare(center + window[a], center + window[b]) !== 0) continue;
        scores[a] += 2;
        scores[b] += 2;
      }
      const lead = scores[a] - scores[best] || compare(center + window[best], center + window[a]);
      if (lead > 0) best = a;
    }
    for (let c = 0; c < (joint ? 3 : 1); c++)
      floats[target + i + c * targetStep] = floats[center + window[best] + c * planeStep];
  }
}

// The most frequent value or colour of each 3×3 window, in planes of 32-bit floats that have a
// frame of one sample. `floats/winners.ts` has the plain loop. It writes four floats at a time.
import { loadFloats, storeFloats } from './shared/floats';

/** −1 in each lane where the pixel at `at` has this colour. With a `step` of 0, only red counts. */
function matches(at: usize, step: usize, red: v128, green: v128, blue: v128): v128 {
  const same = f32x4.eq(loadFloats(at), red);
  if (step === 0) return same;
  const rest = v128.and(
    f32x4.eq(loadFloats(at + step), green),
    f32x4.eq(loadFloats(at + 2 * step), blue),
  );
  return v128.and(same, rest);
}

function matchesInRow(at: usize, step: usize, red: v128, green: v128, blue: v128): v128 {
  const left = inline.always(matches(at - 1, step, red, green, blue));
  const right = inline.always(matches(at + 1, step, red, green, blue));
  return i32x4.add(i32x4.add(left, right), inline.always(matches(at, step, red, green, blue)));
}

function pickFour(
  center: usize,
  stride: usize,
  step: usize,
  target: usize,
  targetStep: usize,
): void {
  let bestScore = i32x4.splat(0);
  let bestRed = bestScore;
  let bestGreen = bestScore;
  let bestBlue = bestScore;
  for (let row = center - stride; row <= center + stride; row += stride) {
    for (let at = row - 1; at <= row + 1; at++) {
      const red = loadFloats(at);
      const green = loadFloats(at + step);
      const blue = loadFloats(at + 2 * step);
      const above = inline.always(matchesInRow(center - stride, step, red, green, blue));
      const beside = inline.always(matchesInRow(center, step, red, green, blue));
      const below = inline.always(matchesInRow(center + stride, step, red, green, blue));
      // Lower is better: −4 for each vote, and −2 for being the pixel's own.
      const votes = i32x4.add(i32x4.add(above, beside), below);
      const score = i32x4.sub(i32x4.shl(votes, 2), i32x4.splat(at === center ? 2 : 0));
      let wins = f32x4.lt(red, bestRed);
      if (step !== 0) {
        const byBlue = v128.and(f32x4.eq(green, bestGreen), f32x4.lt(blue, bestBlue));
        const byGreen = v128.or(f32x4.lt(green, bestGreen), byBlue);
        wins = v128.or(wins, v128.and(f32x4.eq(red, bestRed), byGreen));
      }
      // The smaller colour gets one point more, which decides only between equal scores.
      wins = i32x4.lt_s(i32x4.add(score, wins), bestScore);
      bestScore = i32x4.min_s(score, bestScore);
      bestRed = v128.bitselect(red, bestRed, wins);
      bestGreen = v128.bitselect(green, bestGreen, wins);
      bestBlue = v128.bitselect(blue, bestBlue, wins);
    }
  }
  storeFloats(target, bestRed);
  if (step === 0) return;
  storeFloats(target + targetStep, bestGreen);
  storeFloats(target + 2 * targetStep, bestBlue);
}

export function pickWinners(
  samples: usize,
  stride: usize,
  target: usize,
  count: usize,
  planeStep: usize,
  targetStep: usize,
): void {
  for (let i: usize = 0; i < count; i += 4) {
    if (planeStep === 0) inline.always(pickFour(samples + i, stride, 0, target + i, 0));
    else inline.always(pickFour(samples + i, stride, planeStep, target + i, targetStep));
  }
}

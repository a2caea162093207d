// The most frequent colour of each 3×3 window. `floats/winners.ts` has the plain loops. A colour's
// key has red, green and blue from high bits to low: 8 each where `T` is i32, and 16 where it is i64.
// Planes hold floats from 0 to 255, `planeStep` apart; with a step of 0 one plane is all three.
import { loadFloats, storeFloats } from './shared/floats';
import { nearestWhole } from './shared/four-samples';

function sampleBits<T>(): i32 {
  return 2 * i32(sizeof<T>());
}

function samplesAt<T>(offset: usize): v128 {
  if (sizeof<T>() === 4) return inline.always(nearestWhole(loadFloats(offset)));
  const samples = f32x4.mul(loadFloats(offset), f32x4.splat(257));
  return i64x2.extend_low_i32x4_u(inline.always(nearestWhole(samples)));
}

/** The lowest sample of each key. */
function floatsOf<T>(keys: v128): v128 {
  if (sizeof<T>() === 4) return f32x4.convert_i32x4_s(v128.and(keys, i32x4.splat(255)));
  const samples = v128.and(i32x4.shuffle(keys, keys, 0, 2, 0, 2), i32x4.splat(65535));
  return f32x4.div(f32x4.convert_i32x4_s(samples), f32x4.splat(257));
}

function pack<T>(samples: usize, planeStep: usize, keys: usize, count: usize): void {
  const end = samples + count;
  do {
    const red = v128.shl<T>(inline.always(samplesAt<T>(samples)), 2 * sampleBits<T>());
    const green = v128.shl<T>(inline.always(samplesAt<T>(samples + planeStep)), sampleBits<T>());
    const blue = inline.always(samplesAt<T>(samples + 2 * planeStep));
    storeFloats(keys, v128.or(v128.or(red, green), blue));
    samples += 16 / sizeof<T>();
    keys += 4;
  } while (samples < end);
}

/** Adds −1 to `votes` where `key` is `other`. */
function vote<T>(votes: v128, key: v128, other: v128): v128 {
  return v128.add<T>(votes, v128.eq<T>(key, other));
}

function votesOf2<T>(key: v128, a: v128, b: v128): v128 {
  return vote<T>(v128.eq<T>(key, a), key, b);
}

function votesOf4<T>(key: v128, a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.add<T>(inline.always(votesOf2<T>(key, a, b)), inline.always(votesOf2<T>(key, c, d)));
}

/** The lowest score wins: negative votes, a bit that favours the pixel's own colour, then the key. */
function scoreOf<T>(key: v128, votes: v128): v128 {
  return v128.add<T>(key, v128.shl<T>(votes, 3 * sampleBits<T>() + 1));
}

function better<T>(best: v128, key: v128, votes: v128): v128 {
  const score = inline.always(scoreOf<T>(key, votes));
  if (sizeof<T>() === 4) return i32x4.min_s(best, score);
  return v128.bitselect(score, best, i64x2.lt_s(score, best));
}

/** Each pixel gets votes only from those after it, so the first of a colour has them all. */
function winnersAt<T>(above: usize, row: usize, below: usize): v128 {
  const own = v128.load(row, sizeof<T>());
  const a = v128.load(above);
  const b = v128.load(above, sizeof<T>());
  const c = v128.load(above, 2 * sizeof<T>());
  const d = v128.load(row);
  const e = v128.load(row, 2 * sizeof<T>());
  const f = v128.load(below);
  const g = v128.load(below, sizeof<T>());
  const h = v128.load(below, 2 * sizeof<T>());
  const favor = v128.shl<T>(v128.splat<T>(1), 3 * sampleBits<T>());
  let votes = inline.always(
    v128.add<T>(votesOf4<T>(own, a, b, c, d), votesOf4<T>(own, e, f, g, h)),
  );
  let best = v128.sub<T>(inline.always(scoreOf<T>(own, votes)), favor);
  votes = inline.always(
    v128.add<T>(vote<T>(votesOf2<T>(a, b, c), a, d), votesOf4<T>(a, e, f, g, h)),
  );
  best = inline.always(better<T>(best, a, votes));
  votes = inline.always(v128.add<T>(votesOf2<T>(b, c, d), votesOf4<T>(b, e, f, g, h)));
  best = inline.always(better<T>(best, b, votes));
  best = inline.always(better<T>(best, c, vote<T>(votesOf4<T>(c, e, f, g, h), c, d)));
  best = inline.always(better<T>(best, d, votesOf4<T>(d, e, f, g, h)));
  best = inline.always(better<T>(best, e, vote<T>(votesOf2<T>(e, f, g), e, h)));
  best = inline.always(better<T>(best, f, votesOf2<T>(f, g, h)));
  return inline.always(better<T>(best, g, v128.eq<T>(g, h)));
}

function pick<T>(
  above: usize,
  row: usize,
  below: usize,
  target: usize,
  planeStep: usize,
  count: usize,
): void {
  const end = target + count;
  let at: usize = 0;
  do {
    const keys = inline.always(winnersAt<T>((above << 2) + at, (row << 2) + at, (below << 2) + at));
    storeFloats(target, inline.always(floatsOf<T>(v128.shr<T>(keys, 2 * sampleBits<T>()))));
    storeFloats(target + planeStep, inline.always(floatsOf<T>(v128.shr<T>(keys, sampleBits<T>()))));
    storeFloats(target + 2 * planeStep, inline.always(floatsOf<T>(keys)));
    target += 16 / sizeof<T>();
    at += 16;
  } while (target < end);
}

/** It may write three keys past `count`. */
export function packKeys(
  samples: usize,
  planeStep: usize,
  keys: usize,
  count: usize,
  isWide: bool,
): void {
  if (isWide) pack<i64>(samples, planeStep, keys, count);
  else pack<i32>(samples, planeStep, keys, count);
}

/** The samples that it overwrites past `count` are put back. */
export function pickWinners(
  above: usize,
  row: usize,
  below: usize,
  target: usize,
  planeStep: usize,
  count: usize,
  isWide: bool,
): void {
  const end = target + count;
  const red = loadFloats(end);
  const green = loadFloats(end + planeStep);
  const blue = loadFloats(end + 2 * planeStep);
  if (isWide) pick<i64>(above, row, below, target, planeStep, count);
  else pick<i32>(above, row, below, target, planeStep, count);
  storeFloats(end, red);
  storeFloats(end + planeStep, green);
  storeFloats(end + 2 * planeStep, blue);
}

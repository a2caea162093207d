// The weights of the gaps to each pixel's right and lower neighbours, in rows of 32-bit floats.
// `floats/gap-weights.ts` has the plain loops. Both kernels may write three floats past `count`.
import { EXPONENTIAL, RATIONAL, conductanceOf } from './shared/conductance';
import { loadFloats, storeFloats } from './shared/floats';

function squaredGap(own: usize, neighbor: usize, offset: usize): v128 {
  const gap = f32x4.sub(v128.load(neighbor + offset), v128.load(own + offset));
  return f32x4.mul(gap, gap);
}

function squaredDistance(own: usize, neighbor: usize, planeBytes: usize, isJoint: bool): v128 {
  const red = inline.always(squaredGap(own, neighbor, 0));
  if (!isJoint) return red;
  const green = inline.always(squaredGap(own, neighbor, planeBytes));
  const blue = inline.always(squaredGap(own, neighbor, 2 * planeBytes));
  return f32x4.add(f32x4.add(red, green), blue);
}

/** A constant `law` and `isJoint` give a loop with no branches. It counts in bytes, which saves shifts. */
function weighRow(
  law: i32,
  isJoint: bool,
  samples: usize,
  below: usize,
  rightWeights: usize,
  downWeights: usize,
  count: usize,
  planeStep: usize,
  scale: f32,
): void {
  const scales = f32x4.splat(scale);
  const planeBytes = planeStep << 2;
  const end = (samples + count) << 2;
  let own = samples << 2;
  let lower = below << 2;
  let rightAt = rightWeights << 2;
  let downAt = downWeights << 2;
  do {
    const right = inline.always(squaredDistance(own, own + 4, planeBytes, isJoint));
    const down = inline.always(squaredDistance(own, lower, planeBytes, isJoint));
    const rightWeight = inline.always(conductanceOf(law, f32x4.mul(right, scales)));
    const downWeight = inline.always(conductanceOf(law, f32x4.mul(down, scales)));
    v128.store(rightAt, rightWeight);
    v128.store(downAt, downWeight);
    own += 16;
    lower += 16;
    rightAt += 16;
    downAt += 16;
  } while (own < end);
}

/** With a `step` between planes, three channels share a weight. The constant law is the rational at a scale of 0. */
export function weighGaps(
  own: usize,
  below: usize,
  right: usize,
  down: usize,
  count: usize,
  step: usize,
  law: i32,
  scale: f32,
): void {
  // No `else`: the compiler would merge its two loops back into one with branches.
  if (law === EXPONENTIAL && step !== 0)
    inline.always(weighRow(EXPONENTIAL, true, own, below, right, down, count, step, scale));
  if (law === EXPONENTIAL && step === 0)
    inline.always(weighRow(EXPONENTIAL, false, own, below, right, down, count, 0, scale));
  if (law !== EXPONENTIAL && step !== 0)
    inline.always(weighRow(RATIONAL, true, own, below, right, down, count, step, scale));
  if (law !== EXPONENTIAL && step === 0)
    inline.always(weighRow(RATIONAL, false, own, below, right, down, count, 0, scale));
}

export function dampWeights(alphas: usize, neighbors: usize, weights: usize, count: usize): void {
  const one = f32x4.splat(1);
  let i: usize = 0;
  do {
    const own = loadFloats(alphas + i);
    const other = loadFloats(neighbors + i);
    const share = f32x4.div(f32x4.pmin(own, other), f32x4.pmax(f32x4.pmax(own, other), one));
    storeFloats(weights + i, f32x4.mul(loadFloats(weights + i), share));
    i += 4;
  } while (i < count);
}

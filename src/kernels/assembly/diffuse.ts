// One iteration of diffusion on a row of 32-bit floats, in place. `floats/diffuse.ts` has the plain
// loop and explains the rows; here 0 stands for one that is absent. Three channels keep their flux
// together: four of red, four of green, four of blue. The loop counts in bytes, which saves shifts.
import { loadFloats, storeFloats } from './shared/floats';

const FIDELITY = memory.data(4);

function fluxAt(own: usize, neighbor: usize, weights: v128): v128 {
  return f32x4.mul(f32x4.sub(v128.load(neighbor), v128.load(own)), weights);
}

/** Moves four samples, and gives their flux from the right: the `last` of the next four. */
function move(
  own: usize,
  toBelow: usize,
  toInitial: usize,
  flux: usize,
  last: v128,
  rightWeights: v128,
  downWeights: v128,
  rates: v128,
): v128 {
  const value = v128.load(own);
  const fromRight = inline.always(fluxAt(own, own + 4, rightWeights));
  const fromBelow = inline.always(fluxAt(own, own + toBelow, downWeights));
  const sideways = f32x4.sub(fromRight, f32x4.shuffle(last, fromRight, 3, 4, 5, 6));
  let gain = f32x4.mul(rates, f32x4.add(sideways, f32x4.sub(fromBelow, v128.load(flux))));
  if (toInitial !== 0) {
    const pull = f32x4.sub(v128.load(own + toInitial), value);
    gain = f32x4.add(gain, f32x4.mul(v128.load32_splat(FIDELITY), pull));
  }
  v128.store(flux, fromBelow);
  v128.store(own, f32x4.add(value, gain));
  return fromRight;
}

/** A constant `isJoint` and an `initial` of 0 give a loop with no branches. */
function moveRow(
  isJoint: bool,
  samples: usize,
  planeStep: usize,
  below: usize,
  initial: usize,
  flux: usize,
  right: usize,
  down: usize,
  count: usize,
  rate: f32,
): void {
  const rates = f32x4.splat(rate);
  const step = planeStep << 2;
  const toBelow = (below - samples) << 2;
  const toInitial: usize = initial === 0 ? 0 : (initial - samples) << 2;
  const end = (samples + count) << 2;
  let own = samples << 2;
  let at = flux << 2;
  let rightAt = right << 2;
  let downAt = down << 2;
  let x = v128.load(rightAt - 16);
  let red = inline.always(fluxAt(own - 16, own - 12, x));
  let green = inline.always(fluxAt(own + step - 16, own + step - 12, x));
  let blue = inline.always(fluxAt(own + 2 * step - 16, own + 2 * step - 12, x));
  do {
    x = v128.load(rightAt);
    const y = v128.load(downAt);
    red = inline.always(move(own, toBelow, toInitial, at, red, x, y, rates));
    if (isJoint) {
      green = inline.always(move(own + step, toBelow, toInitial, at + 16, green, x, y, rates));
      blue = inline.always(move(own + 2 * step, toBelow, toInitial, at + 32, blue, x, y, rates));
    }
    own += 16;
    at += isJoint ? 48 : 16;
    rightAt += 16;
    downAt += 16;
  } while (own < end);
}

/** It reads four floats before the row and after it. Those that it overwrites past `count` are put back. */
export function diffuseRow(
  own: usize,
  step: usize,
  below: usize,
  initial: usize,
  flux: usize,
  right: usize,
  down: usize,
  count: usize,
  rate: f32,
  fidelity: f32,
): void {
  const end = own + count;
  const red = loadFloats(end);
  const green = loadFloats(end + step);
  const blue = loadFloats(end + 2 * step);
  store<f32>(FIDELITY, fidelity);
  // No `else`: the compiler would merge its two loops back into one with branches.
  if (initial !== 0)
    inline.always(moveRow(step !== 0, own, step, below, initial, flux, right, down, count, rate));
  if (initial === 0 && step !== 0)
    inline.always(moveRow(true, own, step, below, 0, flux, right, down, count, rate));
  if (initial === 0 && step === 0)
    inline.always(moveRow(false, own, 0, below, 0, flux, right, down, count, rate));
  storeFloats(end, red);
  storeFloats(end + step, green);
  storeFloats(end + 2 * step, blue);
}

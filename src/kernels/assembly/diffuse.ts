// One iteration of diffusion on a row of 32-bit floats, in place. `floats/diffuse.ts` has the plain
// loop and explains the rows; here 0 stands for one that is absent.
import { loadFloats, storeFloats } from './shared/floats';

/** Constant flags give a loop with no branches. It counts in bytes, which saves shifts. */
function advance(
  isWeighted: bool,
  isPulled: bool,
  samples: usize,
  below: usize,
  flows: usize,
  right: usize,
  down: usize,
  initial: usize,
  count: usize,
  rate: f32,
  fidelity: f32,
): void {
  const rates = f32x4.splat(rate);
  const fidelities = f32x4.splat(fidelity);
  let previous = f32x4.splat(load<f32>(samples << 2) - load<f32>((samples - 1) << 2));
  if (isWeighted) previous = f32x4.mul(previous, v128.load32_splat((right - 1) << 2));
  let at: usize = 0;
  do {
    const own = (samples << 2) + at;
    const value = v128.load(own);
    let fromRight = f32x4.sub(v128.load(own, 4), value);
    let fromBelow = f32x4.sub(v128.load((below << 2) + at), value);
    if (isWeighted) {
      fromRight = f32x4.mul(fromRight, v128.load((right << 2) + at));
      fromBelow = f32x4.mul(fromBelow, v128.load((down << 2) + at));
    }
    const sideways = f32x4.sub(fromRight, f32x4.shuffle(previous, fromRight, 3, 4, 5, 6));
    const upright = f32x4.sub(fromBelow, v128.load((flows << 2) + at));
    let gain = f32x4.mul(rates, f32x4.add(sideways, upright));
    if (isPulled) {
      const pull = f32x4.sub(v128.load((initial << 2) + at), value);
      gain = f32x4.add(gain, f32x4.mul(fidelities, pull));
    }
    v128.store((flows << 2) + at, fromBelow);
    v128.store(own, f32x4.add(value, gain));
    previous = fromRight;
    at += 16;
  } while (at < count << 2);
}

/** It may write three flows past `count`. The samples there are put back. */
export function diffuseRow(
  own: usize,
  below: usize,
  flows: usize,
  right: usize,
  down: usize,
  initial: usize,
  count: usize,
  rate: f32,
  fidelity: f32,
): void {
  const beyond = loadFloats(own + count);
  const isWeighted = right !== 0;
  // No `else`: the compiler would merge its two loops back into one with branches.
  if (initial !== 0)
    inline.always(
      advance(isWeighted, true, own, below, flows, right, down, initial, count, rate, fidelity),
    );
  if (initial === 0 && isWeighted)
    inline.always(advance(true, false, own, below, flows, right, down, 0, count, rate, 0));
  if (initial === 0 && !isWeighted)
    inline.always(advance(false, false, own, below, flows, 0, 0, 0, count, rate, 0));
  storeFloats(own + count, beyond);
}

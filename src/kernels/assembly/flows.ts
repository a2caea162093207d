// Diffusion on rows of 32-bit floats, four at a time. `floats/flows.ts` has the plain loops and
// explains the arguments and the constants. Each kernel may write three floats past its count.
import { loadFloats, storeFloats } from './shared/floats';

const CONSTANT = 0;
const EXPONENTIAL = 1;

// In memory, because V8 builds a vector constant anew at each use, and a load is quicker.
const LIMITS = memory.data<f32>([12582912, 30]);
const SERIES = memory.data<f32>([0.0013333558, 0.009618129, 0.05550411, 0.2402265, 0.6931472, 1]);

function halvings(t: v128): v128 {
  const rounder = v128.load32_splat(LIMITS);
  const exponent = f32x4.pmin(v128.load32_splat(LIMITS, 4), t);
  // The whole part now stands in the low bits, ready to be taken off the result's exponent.
  const rounded = f32x4.add(exponent, rounder);
  const rest = f32x4.sub(f32x4.sub(rounded, rounder), exponent);
  let series = v128.load32_splat(SERIES);
  series = f32x4.add(f32x4.mul(rest, series), v128.load32_splat(SERIES, 4));
  series = f32x4.add(f32x4.mul(rest, series), v128.load32_splat(SERIES, 8));
  series = f32x4.add(f32x4.mul(rest, series), v128.load32_splat(SERIES, 12));
  series = f32x4.add(f32x4.mul(rest, series), v128.load32_splat(SERIES, 16));
  series = f32x4.add(f32x4.mul(rest, series), v128.load32_splat(SERIES, 20));
  return i32x4.sub(series, i32x4.shl(rounded, 23));
}

function weigh(law: i32, scaledSquare: v128): v128 {
  if (law === EXPONENTIAL) return inline.always(halvings(scaledSquare));
  return f32x4.div(f32x4.splat(1), f32x4.add(f32x4.splat(1), scaledSquare));
}

function gapAt(from: usize, to: usize): v128 {
  return f32x4.sub(loadFloats(to), loadFloats(from));
}

export function conductOne(
  samples: usize,
  neighbors: usize,
  flows: usize,
  count: usize,
  law: i32,
  scale: f32,
): void {
  if (law === CONSTANT) {
    for (let i: usize = 0; i < count; i += 4)
      storeFloats(flows + i, inline.always(gapAt(samples + i, neighbors + i)));
    return;
  }
  const scales = f32x4.splat(scale);
  for (let i: usize = 0; i < count; i += 4) {
    const gap = inline.always(gapAt(samples + i, neighbors + i));
    const weight = inline.always(weigh(law, f32x4.mul(f32x4.mul(gap, gap), scales)));
    storeFloats(flows + i, f32x4.mul(gap, weight));
  }
}

export function conductThree(
  samples: usize,
  neighbors: usize,
  flows: usize,
  count: usize,
  law: i32,
  scale: f32,
  planeStep: usize,
  targetStep: usize,
): void {
  const scales = f32x4.splat(scale);
  for (const end = flows + count; flows < end; samples += 4, neighbors += 4, flows += 4) {
    const red = inline.always(gapAt(samples, neighbors));
    const green = inline.always(gapAt(samples + planeStep, neighbors + planeStep));
    const blue = inline.always(gapAt(samples + 2 * planeStep, neighbors + 2 * planeStep));
    const square = f32x4.add(
      f32x4.add(f32x4.mul(red, red), f32x4.mul(green, green)),
      f32x4.mul(blue, blue),
    );
    const weight = inline.always(weigh(law, f32x4.mul(square, scales)));
    storeFloats(flows, f32x4.mul(red, weight));
    storeFloats(flows + targetStep, f32x4.mul(green, weight));
    storeFloats(flows + 2 * targetStep, f32x4.mul(blue, weight));
  }
}

export function dampFlows(alphas: usize, neighbors: usize, flows: usize, count: usize): void {
  for (let i: usize = 0; i < count; i += 4) {
    const own = loadFloats(alphas + i);
    const other = loadFloats(neighbors + i);
    const larger = f32x4.pmax(f32x4.pmax(own, other), f32x4.splat(1));
    const share = f32x4.div(f32x4.pmin(own, other), larger);
    storeFloats(flows + i, f32x4.mul(loadFloats(flows + i), share));
  }
}

export function applyFlows(
  samples: usize,
  initial: usize,
  across: usize,
  above: usize,
  below: usize,
  target: usize,
  count: usize,
  rate: f32,
  fidelity: f32,
): void {
  const rates = f32x4.splat(rate);
  const fidelities = f32x4.splat(fidelity);
  for (let i: usize = 0; i < count; i += 4) {
    const value = loadFloats(samples + i);
    const sideways = inline.always(gapAt(across + i, across + i + 1));
    const inflow = f32x4.add(sideways, inline.always(gapAt(above + i, below + i)));
    const pull = f32x4.mul(fidelities, f32x4.sub(loadFloats(initial + i), value));
    storeFloats(target + i, f32x4.add(value, f32x4.add(f32x4.mul(rates, inflow), pull)));
  }
}

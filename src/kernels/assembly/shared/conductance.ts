// The conductance: how much of a difference diffuses. `floats/conductance.ts` has the plain form and explains the constants.

export const CONSTANT = 0;
export const EXPONENTIAL = 1;
export const RATIONAL = 2;

// In memory, because V8 builds a vector constant anew at each use, and a load is quicker.
const ROUNDER = memory.data<f32>([12582912]);
const LARGEST_EXPONENT = memory.data<f32>([30]);
const ONE = memory.data<f32>([1]);
const SERIES = memory.data<f32>([0.6931242, 0.240241, 0.05590642, 0.009582853]);

function times(values: v128, constant: usize): v128 {
  return f32x4.mul(values, v128.load32_splat(constant));
}

function halvings(t: v128): v128 {
  const rounder = v128.load32_splat(ROUNDER);
  const exponent = f32x4.pmin(v128.load32_splat(LARGEST_EXPONENT), t);
  // The whole part now stands in the low bits, ready to be taken off the result's exponent.
  const rounded = f32x4.add(exponent, rounder);
  const rest = f32x4.sub(f32x4.sub(rounded, rounder), exponent);
  const square = f32x4.mul(rest, rest);
  const low = f32x4.add(inline.always(times(rest, SERIES)), v128.load32_splat(ONE));
  const middle = f32x4.add(inline.always(times(rest, SERIES + 8)), v128.load32_splat(SERIES + 4));
  const high = f32x4.add(middle, inline.always(times(square, SERIES + 12)));
  return i32x4.sub(f32x4.add(low, f32x4.mul(square, high)), i32x4.shl(rounded, 23));
}

/** For any law but `CONSTANT`. */
export function conductanceOf(law: i32, scaledSquare: v128): v128 {
  if (law === EXPONENTIAL) return inline.always(halvings(scaledSquare));
  const one = v128.load32_splat(ONE);
  return f32x4.div(one, f32x4.add(one, scaledSquare));
}

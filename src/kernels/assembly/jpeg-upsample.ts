// Stretches a row of a subsampled JPEG component. Smoothing weighs the nearer sample 3 and the
// farther 1 along each axis, and alternates its rounding as libjpeg does.

function blendRows(near: usize, far: usize): v128 {
  const nearer = v128.load8x8_u(near);
  return i16x8.add(i16x8.add(nearer, v128.load8x8_u(far)), i16x8.add(nearer, nearer));
}

function repeatEnds(row: usize, count: u32): void {
  store<u8>(row - 1, load<u8>(row));
  store<u8>(row + count, load<u8>(row + count - 1));
}

/** Two rows of `count` samples to one of twice as many. It writes to the byte before and after each. */
export function jpegSmoothAcross(
  near: usize,
  far: usize,
  count: u32,
  target: usize,
  evenBias: i32,
  oddBias: i32,
): void {
  repeatEnds(near, count);
  repeatEnds(far, count);
  const evenBiases = i16x8.splat(evenBias as i16);
  const oddBiases = i16x8.splat(oddBias as i16);
  const end = near + count;
  do {
    const middle = inline.always(blendRows(near, far));
    const tripled = i16x8.add(i16x8.add(middle, middle), middle);
    const even = i16x8.add(inline.always(blendRows(near - 1, far - 1)), evenBiases);
    const odd = i16x8.add(inline.always(blendRows(near + 1, far + 1)), oddBiases);
    v128.store(
      target,
      v128.or(
        i16x8.shr_u(i16x8.add(tripled, even), 4),
        i16x8.shl(i16x8.shr_u(i16x8.add(tripled, odd), 4), 8),
      ),
    );
    near += 8;
    far += 8;
    target += 16;
  } while (near < end);
}

export function jpegSmoothDown(
  near: usize,
  far: usize,
  count: u32,
  target: usize,
  bias: i32,
): void {
  const biases = i16x8.splat(bias as i16);
  for (let x: u32 = 0; x < count; x += 8) {
    const samples = i16x8.shr_u(i16x8.add(inline.always(blendRows(near + x, far + x)), biases), 2);
    v128.store64_lane(target + x, i8x16.narrow_i16x8_u(samples, samples), 0);
  }
}

/** Makes `wide` samples of every `narrow`, for `count` samples of the source. */
export function jpegRepeatAcross(
  source: usize,
  count: u32,
  target: usize,
  narrow: i32,
  wide: i32,
): void {
  for (let x: u32 = 0, owed = 0; x < count; x++) {
    const sample = load<u8>(source + x);
    for (owed += wide; owed > 0; owed -= narrow) store<u8>(target++, sample);
  }
}

// Comparisons of 8-bit samples.

/** Folds `count` bytes, a multiple of 48, into 48 running minimums and the 48 maximums after them. */
export function foldExtremes(source: usize, count: i32, extremes: usize): void {
  for (let lane = 0; lane < 48; lane += 16) {
    let lowest = v128.load(extremes + lane);
    let highest = v128.load(extremes + lane, 48);
    for (let i = lane; i < count; i += 48) {
      lowest = i8x16.min_u(lowest, v128.load(source + i));
      highest = i8x16.max_u(highest, v128.load(source + i));
    }
    v128.store(extremes + lane, lowest);
    v128.store(extremes + lane, highest, 48);
  }
}

/** Writes 1 over each limit that its sample, with `slack` (±256 at most) added, reaches; else 0. */
export function compareWithLimits(samples: usize, limits: usize, count: i32, slack: i32): void {
  const slacks = i16x8.splat(<i16>slack);
  let i = 0;
  do {
    const low = i16x8.ge_s(
      i16x8.add(v128.load8x8_u(samples + i), slacks),
      v128.load8x8_u(limits + i),
    );
    const high = i16x8.ge_s(
      i16x8.add(v128.load8x8_u(samples + i, 8), slacks),
      v128.load8x8_u(limits + i, 8),
    );
    v128.store(limits + i, i8x16.neg(i8x16.narrow_i16x8_s(low, high)));
    i += 16;
  } while (i < count);
}

// One row of medians or most frequent values, by comparing all the samples of a small window: at
// most 127, so that counts fit any lane. `offsets` lists their i32 byte offsets from the window's
// first sample. They are gathered with the top bit flipped, since only signed comparisons are quick.

const GATHERED = memory.data(16 * 128, 16);

function topBits<T>(): v128 {
  return v128.shl<T>(v128.splat<T>(1), 8 * i32(sizeof<T>()) - 1);
}

/** Builds the median from its top bit down: a bit is set if at most half the samples lie below. */
function medianOfGathered<T>(end: usize, count: i32): v128 {
  const half = v128.splat<T>((count >> 1) as T);
  let median = inline.always(topBits<T>());
  for (let shift = 8 * i32(sizeof<T>()) - 1; shift >= 0; shift--) {
    const bit = v128.shl<T>(v128.splat<T>(1), shift);
    const candidate = v128.xor(median, bit);
    let below = v128.neg<T>(v128.gt<T>(candidate, v128.load(GATHERED)));
    for (let at = GATHERED + 16; at < end; at += 32) {
      const first = v128.gt<T>(candidate, v128.load(at));
      below = v128.sub<T>(below, v128.add<T>(first, v128.gt<T>(candidate, v128.load(at, 16))));
    }
    median = v128.bitselect(median, candidate, v128.gt<T>(below, half));
  }
  return median;
}

/** Each sample is counted from its own place on, so the first of its value gets the full count. */
function modeOfGathered<T>(end: usize): v128 {
  let best = v128.load(end - 16);
  let most = v128.splat<T>(0);
  for (let at = GATHERED; at < end - 16; at += 16) {
    const value = v128.load(at);
    let repeats = v128.splat<T>(0);
    for (let other = at + 16; other < end; other += 16)
      repeats = v128.sub<T>(repeats, v128.eq<T>(value, v128.load(other)));
    // The comparison gives −1, so a smaller value wins a tie.
    const wins = v128.gt<T>(v128.sub<T>(repeats, v128.gt<T>(best, value)), most);
    best = v128.bitselect(value, best, wins);
    most = v128.max<T>(most, repeats);
  }
  return best;
}

function pickRow<T>(
  window: usize,
  results: usize,
  length: i32,
  offsets: usize,
  count: i32,
  wantsMode: bool,
): void {
  const flip = inline.always(topBits<T>());
  const end = GATHERED + 16 * count;
  for (let i = 0; i < length; i += 16) {
    for (let k = 0; k < count; k++)
      v128.store(
        GATHERED + 16 * k,
        v128.xor(v128.load(window + i + load<u32>(offsets + 4 * k)), flip),
      );
    const picked = wantsMode
      ? inline.always(modeOfGathered<T>(end))
      : inline.always(medianOfGathered<T>(end, count));
    v128.store(results + i, v128.xor(picked, flip));
  }
}

/** `length` is in bytes, and a sample has `size` of them. */
export function pickFromSmallWindow(
  window: usize,
  results: usize,
  length: i32,
  size: i32,
  offsets: usize,
  count: i32,
  wantsMode: bool,
): void {
  if (size === 1) pickRow<i8>(window, results, length, offsets, count, wantsMode);
  else pickRow<i16>(window, results, length, offsets, count, wantsMode);
}

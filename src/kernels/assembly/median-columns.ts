// The 8-bit median in constant time (Perreault and Hébert, 2007), for windows up to 255×255.
//
// Every histogram has 16 cumulative bins: one coarse histogram of the samples' high four bits, and
// a fine one of the low bits for each coarse bin. A column's counts are bytes, so one vector; a
// window's are u16, so two. `columns` holds 17 planes of a vector a column: the fine, then the coarse.

const COARSE = 16;
/** For each bin, the cumulative histogram of one sample in it. */
const SINGLES = memory.data(256, 16);
/** The window's fine histograms, and for each the i32 byte offset of the column at which it began. */
const FINE = memory.data(512, 16);
const FINE_STARTS = memory.data(64, 16);
/** A vector of zeros, then the coarse histogram: one lane before each bin is the count below it. */
const BELOW = memory.data(48, 16);

function addSample(column: usize, plane: i32, sample: u32): void {
  const coarse = column + COARSE * plane;
  const fine = column + (sample >> 4) * plane;
  v128.store(coarse, i8x16.add(v128.load(coarse), v128.load(SINGLES + (sample & 0xf0))));
  v128.store(fine, i8x16.add(v128.load(fine), v128.load(SINGLES + ((sample & 15) << 4))));
}

function removeSample(column: usize, plane: i32, sample: u32): void {
  const coarse = column + COARSE * plane;
  const fine = column + (sample >> 4) * plane;
  v128.store(coarse, i8x16.sub(v128.load(coarse), v128.load(SINGLES + (sample & 0xf0))));
  v128.store(fine, i8x16.sub(v128.load(fine), v128.load(SINGLES + ((sample & 15) << 4))));
}

/** The first bin whose cumulative count is above `rank`. */
function binOf(low: v128, high: v128, rank: i32): i32 {
  const ranks = i16x8.splat(i16(rank));
  return popcnt(
    i8x16.bitmask(i8x16.narrow_i16x8_s(i16x8.le_u(low, ranks), i16x8.le_u(high, ranks))),
  );
}

/** Brings a fine histogram up to the window at `start`, and finds `rank` in it. */
function fineBinOf(plane: usize, bin: i32, start: i32, span: i32, rank: i32): i32 {
  let low = v128.load(FINE + 32 * bin);
  let high = v128.load(FINE + 32 * bin, 16);
  let at = load<i32>(FINE_STARTS + 4 * bin);
  if (2 * (start - at) > span) {
    low = high = i16x8.splat(0);
    for (at = start; at < start + span; at += 16) {
      low = i16x8.add(low, v128.load8x8_u(plane + at));
      high = i16x8.add(high, v128.load8x8_u(plane + at, 8));
    }
  } else {
    for (; at < start; at += 16) {
      const lost = plane + at;
      low = i16x8.add(low, i16x8.sub(v128.load8x8_u(lost + span), v128.load8x8_u(lost)));
      high = i16x8.add(high, i16x8.sub(v128.load8x8_u(lost + span, 8), v128.load8x8_u(lost, 8)));
    }
  }
  v128.store(FINE + 32 * bin, low);
  v128.store(FINE + 32 * bin, high, 16);
  store<i32>(FINE_STARTS + 4 * bin, start);
  return inline.always(binOf(low, high, rank));
}

/** `plane` is the bytes of a plane, and `span` those of a window's columns in it. */
function medianRow(
  columns: usize,
  plane: i32,
  span: i32,
  rank: i32,
  results: usize,
  step: i32,
  ranks: usize,
): void {
  const coarse = columns + COARSE * plane;
  let low = i16x8.splat(0);
  let high = low;
  for (let at = 0; at < span; at += 16) {
    low = i16x8.add(low, v128.load8x8_u(coarse + at));
    high = i16x8.add(high, v128.load8x8_u(coarse + at, 8));
  }
  for (let bin = 0; bin < 16; bin++) store<i32>(FINE_STARTS + 4 * bin, -span);
  for (let start = 0; start + span <= plane; start += 16, results += step) {
    const bin = inline.always(binOf(low, high, rank));
    v128.store(BELOW, low, 16);
    v128.store(BELOW, high, 32);
    const rest = rank - load<u16>(BELOW + 2 * bin, 14);
    const fineBin = inline.always(fineBinOf(columns + bin * plane, bin, start, span, rest));
    store<u8>(results, 16 * bin + fineBin);
    if (ranks !== 0) {
      const below = select<i32>(load<u16>(FINE + 32 * bin + 2 * fineBin - 2), 0, fineBin > 0);
      store<u16>(ranks, rest - below);
      ranks += 2;
    }
    const lost = coarse + start;
    low = i16x8.add(low, i16x8.sub(v128.load8x8_u(lost + span), v128.load8x8_u(lost)));
    high = i16x8.add(high, i16x8.sub(v128.load8x8_u(lost + span, 8), v128.load8x8_u(lost, 8)));
  }
}

/**
 * One channel of a padded tile: `tile` and `results` point at its first sample. Unless it is 0, `ranks`
 * gets for each result the median's u16 rank among the window's samples of the same value.
 */
export function medianColumns(
  tile: usize,
  results: usize,
  rows: i32,
  width: i32,
  channels: i32,
  areaWidth: i32,
  areaHeight: i32,
  columns: usize,
  ranks: usize,
): void {
  const plane = 16 * (width + areaWidth - 1);
  const stride = (width + areaWidth - 1) * channels;
  const rank = (areaWidth * areaHeight) >> 1;
  for (let i = 0; i < 256; i++) store<u8>(SINGLES + i, u8((i & 15) >= i >> 4));
  memory.fill(columns, 0, (COARSE + 1) * plane);
  for (let y = 0; y < rows + areaHeight - 1; y++) {
    const top = y - areaHeight;
    for (let at = 0, i = 0; at < plane; at += 16, i += channels) {
      if (top >= 0)
        inline.always(removeSample(columns + at, plane, load<u8>(tile + top * stride + i)));
      inline.always(addSample(columns + at, plane, load<u8>(tile + y * stride + i)));
    }
    if (top < -1) continue;
    medianRow(columns, plane, 16 * areaWidth, rank, results, channels, ranks);
    results += width * channels;
    if (ranks !== 0) ranks += 2 * width;
  }
}

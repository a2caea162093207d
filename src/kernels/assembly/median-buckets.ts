// The 16-bit median by way of the 8-bit one. A tile's samples are sorted, and dealt in that order into
// 256 buckets of equal size. The median of a window's bucket numbers is the bucket of its median, so
// only that bucket is left to search.
//
// `xs` and `ys` hold the u16 coordinates of the sorted samples; `buckets` a byte for each of the tile's.
import { medianColumns } from './median-columns';

const LEVELS = 65536;

/** Leaves in `starts`, for each value of the tile, the i32 count of the samples below it. */
function countBelow(tile: usize, end: usize, step: i32, starts: usize): void {
  let lowest = LEVELS;
  let highest = 0;
  for (let at = tile; at < end; at += step) {
    lowest = min<i32>(lowest, load<u16>(at));
    highest = max<i32>(highest, load<u16>(at));
  }
  memory.fill(starts + 4 * lowest, 0, 4 * (highest - lowest + 1));
  for (let at = tile; at < end; at += step) {
    const count = starts + 4 * i32(load<u16>(at));
    store<i32>(count, load<i32>(count) + 1);
  }
  for (let value = lowest, below = 0; value <= highest; value++) {
    const count = load<i32>(starts + 4 * value);
    store<i32>(starts + 4 * value, below);
    below += count;
  }
}

/** Which of eight coordinates lie within `side` from `first`. */
function within(coordinates: usize, first: v128, side: v128): v128 {
  return i16x8.lt_u(i16x8.sub(v128.load(coordinates), first), side);
}

/** From the sorted sample `index` on, passes `rank` of those in the window and gives the next one's index. */
function findInWindow(
  xs: usize,
  ys: usize,
  index: i32,
  rank: i32,
  left: v128,
  top: v128,
  width: v128,
  height: v128,
): i32 {
  for (; ; index += 16) {
    const x = xs + 2 * index;
    const y = ys + 2 * index;
    const low = v128.and(within(x, left, width), within(y, top, height));
    const high = v128.and(within(x + 16, left, width), within(y + 16, top, height));
    let inside = i8x16.bitmask(i8x16.narrow_i16x8_s(low, high));
    if (popcnt(inside) > rank) {
      for (; rank > 0; rank--) inside &= inside - 1;
      return index + ctz(inside);
    }
    rank -= popcnt(inside);
  }
  return unreachable();
}

/**
 * One channel of a padded tile: `tile` and `results` point at its first sample. For each result,
 * `chosen` gets the bucket, and `ranks` the median's u16 rank among the window's samples in it.
 */
export function medianBuckets(
  tile: usize,
  results: usize,
  rows: i32,
  width: i32,
  channels: i32,
  areaWidth: i32,
  areaHeight: i32,
  columns: usize,
  counts: usize,
  xs: usize,
  ys: usize,
  buckets: usize,
  chosen: usize,
  ranks: usize,
): void {
  const step = 2 * channels;
  const tileWidth = width + areaWidth - 1;
  const tileHeight = rows + areaHeight - 1;
  const bucketSize = (tileWidth * tileHeight + 255) >> 8;

  countBelow(tile, tile + tileWidth * tileHeight * step, step, counts);
  for (let y = 0, i = 0; y < tileHeight; y++) {
    for (let x = 0; x < tileWidth; x++, i++) {
      const next = counts + 4 * i32(load<u16>(tile + i * step));
      const index = load<u32>(next);
      store<u32>(next, index + 1);
      store<u16>(xs + 2 * index, x);
      store<u16>(ys + 2 * index, y);
      store<u8>(buckets + i, index / u32(bucketSize));
    }
  }

  medianColumns(buckets, chosen, rows, width, 1, areaWidth, areaHeight, columns, ranks);

  const widths = i16x8.splat(i16(areaWidth));
  const heights = i16x8.splat(i16(areaHeight));
  for (let y = 0, i = 0; y < rows; y++) {
    const top = i16x8.splat(i16(y));
    for (let x = 0; x < width; x++, i++) {
      const first = bucketSize * load<u8>(chosen + i);
      const rank = load<u16>(ranks + 2 * i);
      const left = i16x8.splat(i16(x));
      const index = inline.always(findInWindow(xs, ys, first, rank, left, top, widths, heights));
      const pixel = tileWidth * load<u16>(ys + 2 * index) + load<u16>(xs + 2 * index);
      store<u16>(results + i * step, load<u16>(tile + pixel * step));
    }
  }
}

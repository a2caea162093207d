// Exact nearest-colour search, by the method of operations/quantize/internal/nearest.ts.
//
// A colour is the bytes 0, r, g, b in an i32; an entry has its index in place of the 0. The block
// given to `prepareSearch` holds, as i32s: the palette, the cells, then the lists.
// A cell holds `start << 9 | length` of its list, or 0. Lists lie end to end and are read eight at
// a time: whatever follows a list is an entry of the palette too, so it cannot spoil the answer.

const DEPTH = 5;
/** A cell's number is a 1, then its depth's top bits of red, green and blue. */
const CELLS: usize = 4 * 256;
const LISTS: usize = CELLS + (8 << (3 * DEPTH));
const MAX_LISTED = 1 << 20;
export const SEARCH_BYTES: usize = LISTS + 4 * MAX_LISTED;

export let block: usize = 0;
let listed = 0;

export function colorAt(rgb: usize): u32 {
  return load<u32>(rgb) << 8;
}

function cellOf(color: u32, depth: i32): usize {
  const shift = 8 - depth;
  const red = ((color >> 8) & 255) >> shift;
  const green = ((color >> 16) & 255) >> shift;
  return (
    4 * (((((((1 << depth) | red) << depth) | green) << depth) as u32) | ((color >> 24) >> shift))
  );
}

/** For four entries: the squared distance from a colour << 8 | the index. */
function keysOf(entries: v128, colors: v128): v128 {
  const lowByte = i32x4.splat(255);
  const redBlue = i16x8.sub(i16x8.shr_u(entries, 8), i16x8.shr_u(colors, 8));
  const green = i16x8.sub(
    v128.and(i32x4.shr_u(entries, 16), lowByte),
    v128.and(i32x4.shr_u(colors, 16), lowByte),
  );
  const distances = i32x4.add(i32x4.dot_i16x8_s(redBlue, redBlue), i32x4.dot_i16x8_s(green, green));
  return v128.or(i32x4.shl(distances, 8), v128.and(entries, lowByte));
}

function nearestIn(base: usize, list: i32, color: u32): i32 {
  const colors = i32x4.splat(color);
  let at = base + 4 * (list >> 9);
  const end = at + 4 * (list & 511);
  let best = i32x4.splat(i32.MAX_VALUE);
  do {
    const first = inline.always(keysOf(v128.load(at, LISTS), colors));
    const second = inline.always(keysOf(v128.load(at, LISTS + 16), colors));
    best = i32x4.min_s(best, i32x4.min_s(first, second));
    at += 32;
  } while (at < end);
  best = i32x4.min_s(best, i32x4.shuffle(best, best, 2, 3, 0, 1));
  best = i32x4.min_s(best, i32x4.shuffle(best, best, 1, 0, 3, 2));
  return i32x4.extract_lane(best, 0) & 255;
}

/** Makes a list of the entries up to `end`, and pads it with `entry`. */
function closeList(end: i32, entry: u32): i32 {
  v128.store(block + 4 * end, i32x4.splat(entry), LISTS);
  v128.store(block + 4 * end, i32x4.splat(entry), LISTS + 16);
  const list = (listed << 9) | (end - listed);
  listed = end;
  return list;
}

function narrow(outer: i32, color: u32, reach: u32): i32 {
  const length = outer & 511;
  if (length <= 8 || listed + length + 16 > MAX_LISTED) return outer;
  const reaches = reach * 0x01010100;
  const lowest = color & ~reaches;
  const index = nearestIn(block, outer, lowest + (reach >> 1) * 0x01010100);
  const rival = load<u32>(block + 4 * index);
  let end = listed;
  for (let first = 0; first < length; first += 4) {
    const at = block + 4 * ((outer >> 9) + first);
    const entries = v128.load(at, LISTS);
    const corners = v128.or(
      i32x4.splat(lowest),
      v128.and(i8x16.gt_u(entries, i32x4.splat(rival)), i32x4.splat(reaches)),
    );
    const own = inline.always(keysOf(entries, corners));
    const kept = i32x4.bitmask(i32x4.le_s(own, inline.always(keysOf(i32x4.splat(rival), corners))));
    for (let lane = 0; lane < min(4, length - first); lane++) {
      store<u32>(block + 4 * end, load<u32>(at + 4 * lane, LISTS), LISTS);
      end += (kept >> lane) & 1;
    }
  }
  return closeList(end, rival);
}

function listFor(color: u32, depth: i32): i32 {
  const cell = block + cellOf(color, depth);
  if (load<i32>(cell, CELLS) === 0)
    store<i32>(cell, narrow(listFor(color, depth - 1), color, 255 >> depth), CELLS);
  return load<i32>(cell, CELLS);
}

/** `base` is `block`, which a loop does better to keep in a local. */
export function indexOf(base: usize, color: u32): i32 {
  let list = load<i32>(base + inline.always(cellOf(color, DEPTH)), CELLS);
  if (list === 0) list = listFor(color, DEPTH);
  return inline.always(nearestIn(base, list, color));
}

/** Makes `palette`, r, g, b for each of `count` entries, the one to search. */
export function prepareSearch(memoryBlock: usize, palette: usize, count: i32): void {
  block = memoryBlock;
  listed = 0;
  memory.fill(block, 0, LISTS);
  for (let index = 0; index < count; index++) {
    const entry = colorAt(palette + 3 * index) | index;
    store<u32>(block + 4 * index, entry);
    store<u32>(block + 4 * index, entry, LISTS);
  }
  store<i32>(block + cellOf(0, 0), closeList(count, colorAt(palette)), CELLS);
}

// Interleaved 8-bit RGB to the indices of the nearest palette entries. The cache is direct-mapped
// and holds `color | index` as i32s; the numbers of a batch's missed pixels follow it.
import { block, colorAt, indexOf, prepareSearch, SEARCH_BYTES } from './shared/color-search';

const CACHE_BITS = 15;
const MISSES: usize = 4 << CACHE_BITS;
/** Pixels that are looked up in the cache before the misses among them are searched for. */
const BATCH = 256;

export function nearestSearchBytes(): usize {
  return SEARCH_BYTES;
}

export function nearestCacheBytes(): usize {
  return MISSES + 4 * BATCH;
}

export function nearestPrepare(memoryBlock: usize, palette: usize, count: i32): void {
  prepareSearch(memoryBlock, palette, count);
}

export function nearestClearCache(cache: usize): void {
  memory.fill(cache, 0, MISSES);
  // Only black has slot 0, so it alone could mistake an empty slot for its own.
  store<u32>(cache, indexOf(block, 0));
}

function slotOf(color: u32): usize {
  return 4 * (((color >> 8) * 0x9e3779b1) >> (32 - CACHE_BITS));
}

/** Misses are gathered and searched for afterwards, as a branch on each could not be predicted. */
export function nearestMap(rgb: usize, indices: usize, pixels: i32, cache: usize): void {
  const base = block;
  for (let first = 0; first < pixels; first += BATCH) {
    let misses = cache;
    for (let i = first, end = min(first + BATCH, pixels); i < end; i++) {
      const color = inline.always(colorAt(rgb + 3 * i));
      const known = load<u32>(cache + inline.always(slotOf(color)));
      store<u8>(indices + i, known);
      store<i32>(misses, i, MISSES);
      misses += usize((known ^ color) > 255) << 2;
    }
    for (let miss = cache; miss < misses; miss += 4) {
      const i = load<i32>(miss, MISSES);
      const color = inline.always(colorAt(rgb + 3 * i));
      const index = inline.always(indexOf(base, color));
      store<u32>(cache + inline.always(slotOf(color)), color | index);
      store<u8>(indices + i, index);
    }
  }
}

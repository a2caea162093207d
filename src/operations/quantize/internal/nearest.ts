// Exact nearest-colour search. The RGB cube is cut into cells, and each cell lists the few palette
// entries that can be nearest somewhere inside it. A list is made when its cell is first asked for,
// from the list of the cell twice as wide, so a small image pays only for the cells that it uses.
import { mapInBands, type BandKernel } from '../../../kernels/bands';
import type { Simd } from '../../../kernels/simd';
import { colorAt, fromPalette, slotOf, squaredDistance } from './packed-color';

/** The finest cells are told apart by this many top bits of each channel. */
const DEPTH = 5;
const CACHE_BITS = 15;
const NO_KEY = 2 ** 30 - 1;

/** A 1, then the top `depth` bits of red, green and blue. */
function cellOf(color: number, depth: number): number {
  const shift = 8 - depth;
  const red = color >> (16 + shift);
  const green = ((color >> 8) & 255) >> shift;
  return (((((1 << depth) | red) << depth) | green) << depth) | ((color & 255) >> shift);
}

/** Orders entries by their distance from a colour, then by index, which is the low byte. */
function keyOf(entry: number, color: number): number {
  return (squaredDistance(entry >>> 8, color) << 8) | (entry & 255);
}

export class NearestColor {
  /** For each cell, where its list begins in `lists`, or 0. */
  private readonly cells = new Int32Array(2 << (3 * DEPTH));
  /** Each list is its length, then its entries as `color << 8 | index`. */
  private lists = new Int32Array(4096);
  /** Recent answers, as `color << 8 | index`. They matter most where a dark image crowds a few cells. */
  private readonly cache = new Int32Array(2 ** CACHE_BITS);
  private used: number;
  private readonly colors: number[];

  constructor(palette: Uint8Array) {
    this.colors = fromPalette(palette);
    const entries = this.colors.map((color, index) => (color << 8) | index);
    this.cells[cellOf(0, 0)] = 1;
    this.lists.set([entries.length, ...entries], 1);
    this.used = 2 + entries.length;
    // Only black has slot 0, so it alone could mistake an empty slot for its own.
    this.cache[0] = this.search(0);
  }

  /** The entry at the least squared distance; the lowest index on a tie. */
  indexOf(color: number): number {
    const { cache } = this;
    const slot = slotOf(color, 32 - CACHE_BITS);
    if (cache[slot] >>> 8 !== color) cache[slot] = (color << 8) | this.search(color);
    return cache[slot] & 255;
  }

  private search(color: number): number {
    return this.nearestIn(this.cells[cellOf(color, DEPTH)] || this.listFor(color, DEPTH), color);
  }

  private nearestIn(list: number, color: number): number {
    const { lists } = this;
    let best = NO_KEY;
    for (let i = list + lists[list]; i > list; i--) {
      // The smaller of two, with no branch to mispredict.
      const gain = keyOf(lists[i], color) - best;
      best += gain & (gain >> 31);
    }
    return best & 255;
  }

  private listFor(color: number, depth: number): number {
    return (this.cells[cellOf(color, depth)] ||= this.narrow(
      this.listFor(color, depth - 1),
      color,
      255 >> depth,
    ));
  }

  /**
   * Keeps the entries that beat the one nearest the cell's middle at some corner of the cell
   * (the filter of Kanungo et al., 2002). The cell holds `color`, and spans `reach` in each channel.
   */
  private narrow(outer: number, color: number, reach: number): number {
    const length = this.lists[outer];
    if (length === 1) return outer;
    if (this.used + length >= this.lists.length) this.grow();
    const { lists, used: list } = this;
    const lowest = color & ~(reach * 0x010101);
    const index = this.nearestIn(outer, lowest + (reach >> 1) * 0x010101);
    const rival = this.colors[index];
    let end = list + 1;
    for (let i = outer + 1; i <= outer + length; i++) {
      const own = lists[i] >>> 8;
      const corner =
        lowest |
        ((((rival >> 16) - (own >> 16)) >> 31) & (reach << 16)) |
        ((((rival & 0xff00) - (own & 0xff00)) >> 31) & (reach << 8)) |
        ((((rival & 255) - (own & 255)) >> 31) & reach);
      lists[end] = lists[i];
      end += +(keyOf(lists[i], corner) <= keyOf((rival << 8) | index, corner));
    }
    lists[list] = end - list - 1;
    this.used = end;
    return list;
  }

  private grow(): void {
    const larger = new Int32Array(2 * this.lists.length);
    larger.set(this.lists);
    this.lists = larger;
  }
}

/** Makes this the palette that the kernels search. */
export function preparePalette(simd: Simd, palette: Uint8Array): void {
  const block = simd.reserve(simd.kernels.nearestSearchBytes());
  simd.kernels.nearestPrepare(block, simd.put(palette), palette.length / 3);
}

function prepareKernel(simd: Simd, palette: Uint8Array): BandKernel {
  preparePalette(simd, palette);
  const cache = simd.reserve(simd.kernels.nearestCacheBytes());
  simd.kernels.nearestClearCache(cache);
  return (source, target, pixels) => simd.kernels.nearestMap(source, target, pixels, cache);
}

/** Gives each pixel the index of the nearest entry; the lowest on a tie. */
export function mapToNearest(rgb: Uint8Array, palette: Uint8Array, indices: Uint8Array): void {
  if (mapInBands(rgb, indices, indices.length, (simd) => prepareKernel(simd, palette))) return;
  const nearest = new NearestColor(palette);
  for (let i = 0; i < indices.length; i++) indices[i] = nearest.indexOf(colorAt(rgb, i));
}

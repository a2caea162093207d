// A window that moves along one axis, told as what enters and leaves it. Filters built on this need
// no padded copy, so neither their time nor their memory follows the window's size.
import { borderIndex, type Border, type Grid } from '../../../image/border';
import { arrayLike, type Values } from '../../../image/values';
import type { Simd } from '../../../kernels/simd';

/** Positions run from 0 to the axis' size, where the size itself stands for the constant border. */
export interface Slide {
  /** The distinct positions in the first window. */
  first: Int32Array;
  /** How often each of them is in it. */
  repeats: Int32Array;
  /** What the window gains and loses as it moves on from each position. */
  entering: Int32Array;
  leaving: Int32Array;
  /** For each of `first`, the sum of `weightAt` over the offsets from the centre at which it occurs. */
  fold(weightAt: (offset: number) => number): Float64Array;
}

export function slideAlong(size: number, windowSize: number, border: Border): Slide {
  const radius = (windowSize - 1) / 2;
  const positions = (from: number, length: number): Int32Array =>
    new Int32Array(length).map((_, i) => {
      const position = borderIndex(from + i, size, border);
      return position < 0 ? size : position;
    });
  const window = positions(-radius, windowSize);
  const first = Int32Array.from(new Set(window));
  const fold: Slide['fold'] = (weightAt) => {
    const sums = new Float64Array(size + 1);
    window.forEach((position, i) => (sums[position] += weightAt(i - radius)));
    return Float64Array.from(first, (position) => sums[position]);
  };
  return {
    first,
    repeats: Int32Array.from(fold(() => 1)),
    entering: positions(radius + 1, size),
    leaving: positions(-radius, size),
    fold,
  };
}

/** Gives the samples of the row at a position of a vertical slide. */
export function rowsOf<T extends Values>(source: Grid<T>, borderValue: number): (y: number) => T {
  const length = source.width * source.channels;
  const constant = arrayLike(source.samples, length);
  constant.fill(borderValue);
  return (y) =>
    y < source.height ? (source.samples.subarray(y * length, (y + 1) * length) as T) : constant;
}

/** A horizontal slide as kernels read it: lists of the addresses of pixels, in `row` or at `constant`. */
export function putSlide(
  simd: Simd,
  slide: Slide,
  row: number,
  pixelBytes: number,
  constant: number,
): Record<'first' | 'entering' | 'leaving', number> {
  const width = slide.entering.length;
  const put = (positions: Int32Array): number =>
    simd.put(positions.map((x) => (x < width ? row + pixelBytes * x : constant)));
  return { first: put(slide.first), entering: put(slide.entering), leaving: put(slide.leaving) };
}

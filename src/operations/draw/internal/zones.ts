// A pixel belongs to a zone if its centre does. Pixel (x, y) spans x to x + 1 and y to y + 1.
import type { Size } from '../../../image/pixel-image';
import { cornersOf, type Point, type Rectangle, type Zone } from '../../../params';

/** Gets the pixels of row `y` from `from` up to, but without, `to`. */
export type SpanVisitor = (y: number, from: number, to: number) => void;

/** The first pixel whose centre is at or after `coordinate`, within 0..size. */
function pixelFrom(coordinate: number, size: number): number {
  return Math.min(Math.max(Math.ceil(coordinate - 0.5), 0), size);
}

function pixelRange(coordinates: number[], size: number): [from: number, to: number] {
  return [pixelFrom(Math.min(...coordinates), size), pixelFrom(Math.max(...coordinates), size)];
}

/**
 * Visits the runs of pixels that a zone covers in a grid of `size`, with its coordinates multiplied
 * by `scale`. Where a polygon overlaps itself it still covers. The work is bounded by the grid.
 */
function eachSpan(zone: Zone, size: Size, visit: SpanVisitor, scale: Point = [1, 1]): void {
  const corners = cornersOf(zone);
  const xs = corners.map(([x]) => x * scale[0]);
  const ys = corners.map(([, y]) => y * scale[1]);
  const [left, right] = pixelRange(xs, size.width);
  const [top, bottom] = pixelRange(ys, size.height);
  if (left === right) return;
  if ('left' in zone) {
    for (let y = top; y < bottom; y++) visit(y, left, right);
    return;
  }

  // Each edge that crosses a row turns the winding number of all the pixels to its right.
  const turns = new Int32Array(right - left + 1);
  for (let y = top; y < bottom; y++) {
    const center = y + 0.5;
    for (let i = 0, j = xs.length - 1; i < xs.length; j = i++) {
      const startsAbove = ys[j] <= center;
      const endsAbove = ys[i] <= center;
      if (startsAbove === endsAbove) continue;
      const crossing = xs[j] + ((center - ys[j]) * (xs[i] - xs[j])) / (ys[i] - ys[j]);
      turns[pixelFrom(crossing - left, right - left)] += startsAbove ? 1 : -1;
    }
    for (let x = left, from = left, winding = 0; x <= right; x++) {
      const turn = turns[x - left];
      if (turn === 0) continue;
      if (winding === 0) from = x;
      winding += turn;
      if (winding === 0) visit(y, from, x);
    }
    turns.fill(0);
  }
}

/** One byte for each pixel of a grid of `size`: 1 in any of the zones, else 0. */
export function zoneMask(zones: readonly Zone[], size: Size, scale?: Point): Uint8Array {
  const { width, height } = size;
  const mask = new Uint8Array(width * height);
  const cover: SpanVisitor = (y, from, to) => mask.fill(1, y * width + from, y * width + to);
  for (const zone of zones) eachSpan(zone, size, cover, scale);
  return mask;
}

/** The smallest rectangle that holds every pixel of the grid that the zones may cover, if any. */
export function boundsOf(zones: readonly Zone[], size: Size): Rectangle | undefined {
  let [left, top, right, bottom] = [size.width, size.height, 0, 0];
  for (const corners of zones.map(cornersOf)) {
    const [xs, ys] = [corners.map(([x]) => x), corners.map(([, y]) => y)];
    const [fromX, toX] = pixelRange(xs, size.width);
    const [fromY, toY] = pixelRange(ys, size.height);
    if (fromX === toX || fromY === toY) continue;
    [left, right] = [Math.min(left, fromX), Math.max(right, toX)];
    [top, bottom] = [Math.min(top, fromY), Math.max(bottom, toY)];
  }
  if (left >= right) return undefined;
  return { left, top, width: right - left, height: bottom - top };
}

/** Visits the runs of `value` in a mask. */
export function eachRun(mask: Uint8Array, width: number, value: 0 | 1, visit: SpanVisitor): void {
  for (let y = 0; y * width < mask.length; y++) {
    const row = Buffer.from(mask.buffer, mask.byteOffset + y * width, width);
    for (let from = row.indexOf(value); from >= 0;) {
      const end = row.indexOf(1 - value, from);
      visit(y, from, end < 0 ? width : end);
      from = end < 0 ? end : row.indexOf(value, end);
    }
  }
}

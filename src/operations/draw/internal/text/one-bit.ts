// Turns an outline into pixels that are on or off, by the rules of the TrueType scan converter: a
// pixel is on if its centre is inside, and a stroke that passes between two centres gets the nearer.
import type { Rectangle } from '../../../../params';
import type { Contour } from '../outline';

/** A thinner crossing is the tip of a corner or a curve, and not a stroke. */
const THINNEST_STROKE = 0.25;
/** Hinted points lie on a grid of this many steps to the pixel, apart from rounding errors. */
const GRID = 64;

type Crossing = [place: number, turn: number];

/** For each row of centres (`axis` 1) or column (0), the stretches that are inside. */
function stretchesOf(contours: Contour[], axis: 0 | 1, count: number): [number, number][][] {
  const lines = Array.from({ length: count }, (): Crossing[] => []);
  for (const contour of contours) {
    contour.forEach((from, i) => {
      const to = contour[(i + 1) % contour.length];
      const slope = (to[1 - axis] - from[1 - axis]) / (to[axis] - from[axis]);
      const end = Math.max(from[axis], to[axis]);
      for (let line = Math.ceil(Math.min(from[axis], to[axis]) - 0.5); line + 0.5 < end; line++) {
        const place = from[1 - axis] + (line + 0.5 - from[axis]) * slope;
        lines[line]?.push([place, Math.sign(to[axis] - from[axis])]);
      }
    });
  }
  return lines.map((crossings) => {
    const stretches: [number, number][] = [];
    let [start, winding] = [0, 0];
    for (const [place, turn] of crossings.sort((a, b) => a[0] - b[0] || b[1] - a[1])) {
      if (winding === 0) start = place;
      if ((winding += turn) === 0) stretches.push([start, place]);
    }
    return stretches;
  });
}

/** 0 or 255 for each pixel of `area`, which must hold the contours. */
export function oneBitCoverageOf(outline: Contour[], area: Rectangle): Uint8Array {
  const { left, top, width, height } = area;
  const snap = (value: number): number => Math.round(value * GRID) / GRID;
  const contours = outline.map((contour): Contour =>
    contour.map(([x, y]) => [snap(x - left), snap(y - top)]),
  );
  const pixels = new Uint8Array(width * height);
  const dropouts: { nearest: number; neighbors: number[] }[] = [];
  for (const axis of [1, 0] as const) {
    const [count, length] = axis ? [height, width] : [width, height];
    stretchesOf(contours, axis, count).forEach((stretches, line) => {
      const indexOf = (place: number): number => {
        const inside = Math.min(Math.max(place, 0), length - 1);
        return axis ? line * width + inside : inside * width + line;
      };
      for (const [from, to] of stretches) {
        const [first, last] = [Math.ceil(from - 0.5), Math.floor(to - 0.5)];
        if (first <= last) {
          if (axis) pixels.fill(255, indexOf(first), indexOf(last) + 1);
        } else if (to - from > THINNEST_STROKE) {
          const nearest = indexOf(Math.floor((from + to) / 2));
          dropouts.push({ nearest, neighbors: [indexOf(first), indexOf(last)] });
        }
      }
    });
  }
  for (const { nearest, neighbors } of dropouts)
    if (!neighbors.some((index) => pixels[index])) pixels[nearest] = 255;
  return pixels;
}

// Turns an outline into the exact share of each pixel that it covers.
import type { Point, Rectangle } from '../../../params';
import type { PathCommand } from './fonts/harfbuzz';

/** A curve's straight pieces stray from it by no more than this many pixels. */
const FLATNESS = 0.03;
const MAX_PIECES = 200;

export type Contour = Point[];

/** De Casteljau's construction, for a Bézier curve of any degree. */
function pointOnCurve(controls: Point[], t: number): Point {
  if (controls.length === 1) return controls[0];
  const between = controls.slice(1).map(([x, y], i): Point => {
    const [fromX, fromY] = controls[i];
    return [fromX + t * (x - fromX), fromY + t * (y - fromY)];
  });
  return pointOnCurve(between, t);
}

/** Without the first point. Wang's formula gives the number of pieces. */
function curvePoints(controls: Point[]): Point[] {
  const degree = controls.length - 1;
  const bends = controls.slice(2).map(([x, y], i) => {
    const [first, second] = [controls[i], controls[i + 1]];
    return Math.hypot(first[0] - 2 * second[0] + x, first[1] - 2 * second[1] + y);
  });
  const needed = Math.sqrt((degree * (degree - 1) * Math.max(0, ...bends)) / (8 * FLATNESS));
  const pieces = Math.min(Math.ceil(needed), MAX_PIECES);
  const points: Point[] = [];
  for (let i = 1; i < pieces; i++) points.push(pointOnCurve(controls, i / pieces));
  return [...points, controls[degree]];
}

/** Closed polygons in the image's pixels, for an outline whose origin lies at `origin`. */
export function contoursOf(commands: PathCommand[], origin: Point, scale: number): Contour[] {
  const contours: Contour[] = [];
  let contour: Contour = [];
  for (const { startsContour, coordinates } of commands) {
    const points: Point[] = [];
    for (let i = 0; i < coordinates.length; i += 2)
      points.push([origin[0] + coordinates[i] * scale, origin[1] - coordinates[i + 1] * scale]);
    if (startsContour) contours.push((contour = points));
    else contour.push(...curvePoints([contour[contour.length - 1], ...points]));
  }
  return contours;
}

/** The pixels that the contours touch. There must be a point. */
export function areaOf(contours: Contour[]): Rectangle {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const contour of contours) {
    for (const [x, y] of contour) {
      [left, right] = [Math.min(left, Math.floor(x)), Math.max(right, Math.floor(x) + 1)];
      [top, bottom] = [Math.min(top, Math.floor(y)), Math.max(bottom, Math.ceil(y))];
    }
  }
  return { left, top, width: right - left, height: bottom - top };
}

/**
 * An edge that spans `height` of one row covers that much of all that lies to its right. `steps`
 * says by how much each pixel of the row is more covered than the one before it.
 */
function addEdge(
  steps: Float64Array,
  row: number,
  width: number,
  from: number,
  to: number,
  height: number,
): void {
  const left = Math.min(from, to);
  const right = Math.max(from, to);
  if (left < 0) steps[row] += right > 0 ? (height * -left) / (right - left) : height;
  if (left < 0 && right <= 0) return;
  for (let x = Math.max(Math.floor(left), 0); x <= right && x < width; x++) {
    const start = Math.max(left, x);
    const end = Math.min(right, x + 1);
    const part = right > left ? (height * (end - start)) / (right - left) : height;
    const missed = (start + end) / 2 - x;
    steps[row + x] += part * (1 - missed);
    if (x + 1 < width) steps[row + x + 1] += part * missed;
  }
}

/** A value of 0..1 for each pixel of `area`, row by row. The contours may reach outside it. */
export function coverageOf(
  contours: Contour[],
  { left, top, width, height }: Rectangle,
): Float64Array {
  const steps = new Float64Array(width * height);
  for (const contour of contours) {
    contour.forEach((from, i) => {
      const to = contour[(i + 1) % contour.length];
      const direction = Math.sign(to[1] - from[1]);
      if (direction === 0) return;
      const [upperX, upperY] = direction > 0 ? from : to;
      const [lowerX, lowerY] = direction > 0 ? to : from;
      const slope = (lowerX - upperX) / (lowerY - upperY);
      for (let y = Math.max(Math.floor(upperY), top); y < lowerY && y < top + height; y++) {
        const start = Math.max(y, upperY) - upperY;
        const end = Math.min(y + 1, lowerY) - upperY;
        const x = upperX - left;
        const part = direction * (end - start);
        addEdge(steps, (y - top) * width, width, x + start * slope, x + end * slope, part);
      }
    });
  }
  for (let row = 0; row < steps.length; row += width) {
    for (let i = row, sum = 0; i < row + width; i++)
      steps[i] = Math.min(Math.abs((sum += steps[i])), 1);
  }
  return steps;
}

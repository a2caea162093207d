// Turns a glyph's outline into the exact share of each pixel that it covers.
import type { Point, Rectangle } from '../../../params';
import type { PathCommand } from './font';

/** A curve's straight pieces stray from it by no more than this many pixels. */
const FLATNESS = 0.05;

export type Contour = Point[];

function curvePoints(from: Point, control: Point, to: Point): Point[] {
  const bend = Math.hypot(from[0] - 2 * control[0] + to[0], from[1] - 2 * control[1] + to[1]);
  const pieces = Math.max(Math.ceil(Math.sqrt(bend / (4 * FLATNESS))), 1);
  return Array.from({ length: pieces }, (_, i) => {
    const t = (i + 1) / pieces;
    const along = (axis: number): number =>
      (1 - t) * (1 - t) * from[axis] + 2 * t * (1 - t) * control[axis] + t * t * to[axis];
    return [along(0), along(1)];
  });
}

/** Closed polygons in the image's pixels, for an outline whose origin lies at `origin`. */
export function contoursOf(commands: PathCommand[], origin: Point, scale: number): Contour[] {
  const toImage = (x: number, y: number): Point => [origin[0] + x * scale, origin[1] - y * scale];
  const contours: Contour[] = [];
  let contour: Contour = [];
  for (const command of commands) {
    if (command.type === 'Z') continue;
    if (command.type === 'M') contours.push((contour = []));
    const to = toImage(command.x, command.y);
    if (command.type !== 'Q') contour.push(to);
    else
      contour.push(
        ...curvePoints(contour[contour.length - 1], toImage(command.x1, command.y1), to),
      );
  }
  return contours;
}

/** The pixels that the contours touch, and a column to the right for `coverageOf` to close each row. */
export function areaOf(contours: Contour[]): Rectangle {
  const points = contours.flat();
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  const [left, top] = [Math.floor(Math.min(...xs)), Math.floor(Math.min(...ys))];
  const width = Math.floor(Math.max(...xs)) + 2 - left;
  return { left, top, width, height: Math.ceil(Math.max(...ys)) - top };
}

/** An edge that spans `height` of one row covers that much of all that lies to its right. */
function addEdge(steps: Float64Array, row: number, from: number, to: number, height: number): void {
  const [left, right] = from < to ? [from, to] : [to, from];
  for (let x = Math.floor(left); x <= right; x++) {
    const [start, end] = [Math.max(left, x), Math.min(right, x + 1)];
    const part = right > left ? (height * (end - start)) / (right - left) : height;
    const missed = (start + end) / 2 - x;
    steps[row + x] += part * (1 - missed);
    steps[row + x + 1] += part * missed;
  }
}

/** A value of 0..1 for each pixel of `area`, row by row. */
export function coverageOf(
  contours: Contour[],
  { left, top, width, height }: Rectangle,
): Float64Array {
  // First, by how much each pixel is more covered than the one before it.
  const steps = new Float64Array(width * height + 1);
  for (const contour of contours) {
    contour.forEach((from, i) => {
      const to = contour[(i + 1) % contour.length];
      const [upper, lower] = from[1] < to[1] ? [from, to] : [to, from];
      const direction = Math.sign(to[1] - from[1]);
      const slope = (lower[0] - upper[0]) / (lower[1] - upper[1]);
      const xAt = (y: number): number => Math.max(upper[0] + (y - upper[1]) * slope - left, 0);
      for (let y = Math.floor(upper[1]); direction !== 0 && y < lower[1]; y++) {
        const [start, end] = [Math.max(y, upper[1]), Math.min(y + 1, lower[1])];
        addEdge(steps, (y - top) * width, xAt(start), xAt(end), direction * (end - start));
      }
    });
  }
  for (let i = 0, sum = 0; i < steps.length; i++)
    steps[i] = Math.min(Math.abs((sum += steps[i])), 1);
  return steps;
}

// Moving and reshaping zones, in whole pixels of the input.
import { cornersOf, isRectangle, type Point, type Rectangle, type Zone } from '../../src/params';

export const RECTANGLE_KEYS = ['left', 'top', 'width', 'height'] as const;

/** The engine's is out of reach, in a file that needs Node.js. */
export interface Size {
  width: number;
  height: number;
}

/** A rectangle or polygon in our own form. A detector's forms can be edited only as text. */
export function isPlainZone(item: unknown): item is Zone {
  if (Array.isArray(item)) return item.every(Array.isArray);
  const fields = Object(item);
  return !('units' in fields) && RECTANGLE_KEYS.every((key) => typeof fields[key] === 'number');
}

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}

/** The middle of each side, from its corner to the next. */
export function midpointsOf(zone: Zone): Point[] {
  return cornersOf(zone).map(([x, y], index, corners) => {
    const [nextX, nextY] = corners[(index + 1) % corners.length];
    return [(x + nextX) / 2, (y + nextY) / 2];
  });
}

/** The rectangle between two corners: never empty, and inside the picture if they are. */
export function spanning([x0, y0]: Point, [x1, y1]: Point, size: Size): Rectangle {
  const [width, height] = [Math.max(1, Math.abs(x1 - x0)), Math.max(1, Math.abs(y1 - y0))];
  return {
    left: Math.min(x0, x1, size.width - 1),
    top: Math.min(y0, y1, size.height - 1),
    width,
    height,
  };
}

/** It stops at the picture's edges, or gets no further beyond them than it was. */
export function moved(zone: Zone, offset: Point, size: Size): Zone {
  const [dx, dy] = [size.width, size.height].map((side, axis) => {
    const places = cornersOf(zone).map((corner) => corner[axis]);
    return clamp(
      offset[axis],
      Math.min(0, -Math.min(...places)),
      Math.max(0, side - Math.max(...places)),
    );
  });
  if (isRectangle(zone)) return { ...zone, left: zone.left + dx, top: zone.top + dy };
  return zone.map(([x, y]) => [x + dx, y + dy]);
}

export function withCorner(zone: Zone, index: number, point: Point, size: Size): Zone {
  if (isRectangle(zone)) return spanning(cornersOf(zone)[(index + 2) % 4], point, size);
  return zone.with(index, point);
}

/** Pulling a side moves it on a rectangle, and gives a polygon a new corner. */
export function withSide(zone: Zone, index: number, point: Point, size: Size): Zone {
  if (!isRectangle(zone)) return zone.toSpliced(index + 1, 0, point);
  const [x, y] = cornersOf(zone)[index];
  return withCorner(zone, index, index % 2 === 0 ? [x, point[1]] : [point[0], y], size);
}

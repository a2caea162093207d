// The contours of lines and rounded boxes. All run clockwise, so that they add up where they overlap.
import type { Point, Rectangle } from '../../../params';
import type { Contour } from './outline';

const MAX_ARC_PIECES = 64;
/** The gap at a bend of a thinner line is too small to see. */
const LEAST_JOINED_WIDTH = 2;

/** With a radius of half its side, a square becomes a circle. */
export function roundedBox({ left, top, width, height }: Rectangle, cornerRadius: number): Contour {
  const radius = Math.max(Math.min(cornerRadius, width / 2, height / 2), 0);
  const pieces = Math.min(Math.ceil(2 * Math.sqrt(radius)), MAX_ARC_PIECES);
  const [near, far] = [radius, -radius];
  const centers: Point[] = [
    [left + width + far, top + height + far],
    [left + near, top + height + far],
    [left + near, top + near],
    [left + width + far, top + near],
  ];
  return centers.flatMap(([x, y], quarter) =>
    Array.from({ length: pieces + 1 }, (_, i): Point => {
      const angle = ((quarter + i / (pieces || 1)) * Math.PI) / 2;
      return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
    }),
  );
}

export function inset({ left, top, width, height }: Rectangle, by: number): Rectangle {
  return {
    left: left + by,
    top: top + by,
    width: Math.max(width - 2 * by, 0),
    height: Math.max(height - 2 * by, 0),
  };
}

/**
 * A line through the points, with round bends. One of odd width runs through the centres of the
 * pixels that the points name, and covers them whole. So level and upright lines are always sharp.
 */
export function strokeOf(given: readonly Point[], lineWidth: number, isClosed: boolean): Contour[] {
  const shift = (lineWidth % 2) / 2;
  const half = lineWidth / 2;
  const points = given.map(([x, y]): Point => [x + shift, y + shift]);
  const count = isClosed ? points.length : points.length - 1;
  const pieces = points.slice(0, count).map(([x, y], i): Contour => {
    const [toX, toY] = points[(i + 1) % points.length];
    const length = Math.hypot(toX - x, toY - y);
    const [dx, dy] = length > 0 ? [(toX - x) / length, (toY - y) / length] : [1, 0];
    const corner = (along: number, across: number): Point => [
      x + along * dx - across * dy,
      y + along * dy + across * dx,
    ];
    const [start, end] = [-shift, length + shift];
    return [corner(start, -half), corner(end, -half), corner(end, half), corner(start, half)];
  });
  const bends = lineWidth < LEAST_JOINED_WIDTH ? [] : isClosed ? points : points.slice(1, -1);
  const joints = bends.map(([x, y]) =>
    roundedBox({ left: x - half, top: y - half, width: lineWidth, height: lineWidth }, half),
  );
  return [...pieces, ...joints];
}

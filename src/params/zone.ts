import type { Point, Rectangle, Zone } from './spec';

export function isRectangle(zone: Zone): zone is Rectangle {
  return 'left' in zone;
}

/** A rectangle's run clockwise from the top left. */
export function cornersOf(zone: Zone): readonly Point[] {
  if (!isRectangle(zone)) return zone;
  const { left, top, width, height } = zone;
  return [
    [left, top],
    [left + width, top],
    [left + width, top + height],
    [left, top + height],
  ];
}

/** The smallest rectangle around a zone. */
export function boundsOfZone(zone: Zone): Rectangle {
  if (isRectangle(zone)) return zone;
  const [xs, ys] = [zone.map(([x]) => x), zone.map(([, y]) => y)];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  return { left, top, width: Math.max(...xs) - left, height: Math.max(...ys) - top };
}

/** Multiplies each position by `scale`, and then adds `offset`. */
export function scaleZone<Z extends Zone>(zone: Z, scale: Point, offset?: Point): Z;
export function scaleZone(zone: Zone, [across, down]: Point, [dx, dy]: Point = [0, 0]): Zone {
  if (!isRectangle(zone)) return zone.map(([x, y]) => [x * across + dx, y * down + dy]);
  const { left, top, width, height } = zone;
  return {
    left: left * across + dx,
    top: top * down + dy,
    width: width * across,
    height: height * down,
  };
}

/** An edge this close to a whole pixel is on it: 0.07 × 100 is not exactly 7. */
const ROUNDING_SLACK = 1e-4;

/** The whole pixels that a rectangle touches. */
export function roundOutwards({ left, top, width, height }: Rectangle): Rectangle {
  const [x, y] = [left, top].map((edge) => Math.floor(edge + ROUNDING_SLACK));
  const lengthTo = (edge: number, from: number): number =>
    Math.max(Math.ceil(edge - ROUNDING_SLACK) - from, 0);
  return { left: x, top: y, width: lengthTo(left + width, x), height: lengthTo(top + height, y) };
}

/** Moves each edge to the nearest whole pixel. A rectangle that has any area keeps at least one pixel. */
export function roundEdges({ left, top, width, height }: Rectangle): Rectangle {
  const span = (start: number, length: number): [number, number] => {
    const rounded = Math.round(start + length) - Math.round(start);
    // Adding 0 turns −0 into 0.
    return rounded > 0 || length === 0 ? [Math.round(start) + 0, rounded] : [Math.floor(start), 1];
  };
  const [[x, across], [y, down]] = [span(left, width), span(top, height)];
  return { left: x, top: y, width: across, height: down };
}

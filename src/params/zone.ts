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

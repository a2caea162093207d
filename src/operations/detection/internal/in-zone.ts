import { cornersOf, type Point, type Rectangle, type Zone } from '../../../params';

export const ZONE_TESTS = ['center', 'bottom', 'any'] as const;

/** By the winding number, as masks are filled. A point on the outline of a rectangle is inside. */
function contains(zone: Zone, [x, y]: Point): boolean {
  if ('left' in zone) {
    const { left, top, width, height } = zone;
    return x >= left && x <= left + width && y >= top && y <= top + height;
  }
  let winding = 0;
  zone.forEach(([x1, y1], index) => {
    const [x0, y0] = zone[(index + 1) % zone.length];
    if (y0 < y !== y1 < y && x0 + ((y - y0) * (x1 - x0)) / (y1 - y0) <= x)
      winding += y0 < y ? 1 : -1;
  });
  return winding !== 0;
}

/** Whether a part of the line lies inside the box (Liang and Barsky's clipping). */
function crosses(box: Rectangle, from: Point, to: Point): boolean {
  let [enters, leaves] = [0, 1];
  for (const [axis, start, length] of [
    [0, box.left, box.width],
    [1, box.top, box.height],
  ]) {
    const [offset, step] = [start - from[axis], to[axis] - from[axis]];
    if (step === 0 && (offset >= 0 || offset + length <= 0)) return false;
    if (step === 0) continue;
    const times = [offset / step, (offset + length) / step];
    enters = Math.max(enters, Math.min(...times));
    leaves = Math.min(leaves, Math.max(...times));
  }
  return enters < leaves;
}

export function isInZone(box: Rectangle, zone: Zone, test: (typeof ZONE_TESTS)[number]): boolean {
  const y = box.top + (test === 'bottom' ? box.height : box.height / 2);
  if (contains(zone, [box.left + box.width / 2, y])) return true;
  return (
    test === 'any' &&
    cornersOf(zone).some((corner, i, all) => crosses(box, corner, all[(i + 1) % all.length]))
  );
}

import type { Foreground } from './runs';

/**
 * The length of a blob's outer contour through the centres of its pixels, as OpenCV's `arcLength`
 * gives it. The walk starts at the blob's first pixel, and goes clockwise with the outside on its left.
 */
export function perimeterOf(
  { samples, width, height, lowest, highest }: Foreground,
  startX: number,
  startY: number,
  joinsDiagonals: boolean,
): number {
  const isSet = (x: number, y: number): boolean =>
    x >= 0 &&
    x < width &&
    y >= 0 &&
    y < height &&
    (samples[y * width + x] - lowest) >>> 0 <= highest - lowest;
  let x = startX;
  let y = startY;
  let dx = 1;
  let dy = 0;
  let straight = 0;
  let diagonal = 0;
  do {
    const isAhead = isSet(x + dx, y + dy);
    const lastDx = dx;
    if ((isAhead || joinsDiagonals) && isSet(x + dx + dy, y + dy - dx)) {
      x += dx + dy;
      y += dy - dx;
      dx = dy;
      dy = -lastDx | 0;
      diagonal++;
    } else if (isAhead) {
      x += dx;
      y += dy;
      straight++;
    } else {
      dx = -dy | 0;
      dy = lastDx;
    }
  } while (x !== startX || y !== startY || dx !== 1);
  return straight + Math.SQRT2 * diagonal;
}

import type { Size } from '../../../../image/pixel-image';
import type { Rectangle } from '../../../../params';
import { REACH, type Region } from './regions';

const MOST_BOXES = 64;

type Box = Omit<Region, 'cells'>;

/** Joins boxes that overlap or nearly touch, until none do. */
function mergeBoxes(boxes: Box[]): Box[] {
  const merged: Box[] = [];
  for (let box of boxes) {
    const touches = (other: Box): boolean =>
      other.left <= box.right + REACH &&
      box.left <= other.right + REACH &&
      other.top <= box.bottom + REACH &&
      box.top <= other.bottom + REACH;
    for (let i; (i = merged.findIndex(touches)) >= 0;) {
      const [other] = merged.splice(i, 1);
      box = {
        left: Math.min(box.left, other.left),
        top: Math.min(box.top, other.top),
        right: Math.max(box.right, other.right),
        bottom: Math.max(box.bottom, other.bottom),
      };
    }
    merged.push(box);
  }
  return merged;
}

/** The boxes around the largest regions of a `reduced` frame, in the pixels of the `original`. */
export function boxesOf(regions: Region[], reduced: Size, original: Size): Rectangle[] {
  const largest = regions.toSorted((a, b) => b.cells.length - a.cells.length).slice(0, MOST_BOXES);
  const across = (cells: number): number => Math.round((cells * original.width) / reduced.width);
  const down = (cells: number): number => Math.round((cells * original.height) / reduced.height);
  return mergeBoxes(largest)
    .map(({ left, top, right, bottom }) => ({
      left: across(left),
      top: down(top),
      width: across(right) - across(left),
      height: down(bottom) - down(top),
    }))
    .sort((a, b) => b.width * b.height - a.width * a.height);
}

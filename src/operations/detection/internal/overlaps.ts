import type { Rectangle } from '../../../params';
import type { Detection } from './detection';

function intersectionOverUnion(a: Rectangle, b: Rectangle): number {
  const width = Math.min(a.left + a.width, b.left + b.width) - Math.max(a.left, b.left);
  const height = Math.min(a.top + a.height, b.top + b.height) - Math.max(a.top, b.top);
  if (width <= 0 || height <= 0) return 0;
  return (width * height) / (a.width * a.height + b.width * b.height - width * height);
}

/** Greedy non-maximum suppression. The boxes that are left keep their order. */
export function suppressOverlaps(
  boxes: Detection[],
  maxOverlap: number,
  acrossLabels: boolean,
): Detection[] {
  const kept: Detection[] = [];
  for (const box of boxes.toSorted((a, b) => (b.score ?? 0) - (a.score ?? 0))) {
    const repeats = (better: Detection): boolean =>
      (acrossLabels || better.label === box.label) &&
      intersectionOverUnion(box, better) > maxOverlap;
    if (!kept.some(repeats)) kept.push(box);
  }
  const isKept = new Set(kept);
  return boxes.filter((box) => isKept.has(box));
}

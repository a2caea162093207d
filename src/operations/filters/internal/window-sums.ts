import type { Grid } from '../../../image/border';
import type { Values } from '../../../image/values';
import type { Neighborhood } from './neighborhood';
import { rowsOf, slideAlong } from './sliding-window';

/**
 * Calls `visit` for each row, top down, with the exact sum of the window around each of its samples.
 * The time does not grow with the window. `sums` is reused, and `visit` may overwrite it.
 */
export function eachRowOfSums(
  source: Grid<Values>,
  { areaWidth, areaHeight, border, borderValue }: Neighborhood,
  visit: (sums: Float64Array, y: number) => void,
): void {
  const { width, height, channels } = source;
  const length = width * channels;
  const [across, down] = [
    slideAlong(width, areaWidth, border),
    slideAlong(height, areaHeight, border),
  ];
  const { first, repeats, entering, leaving } = across;
  const rowAt = rowsOf(source, borderValue);
  const sums = new Float64Array(length);
  const columns = new Float64Array(length + channels).fill(borderValue * areaHeight, length);
  down.repeats.forEach((times, k) => {
    const row = rowAt(down.first[k]);
    for (let i = 0; i < length; i++) columns[i] += times * row[i];
  });

  for (let y = 0; y < height; y++) {
    for (let c = 0; c < channels; c++) {
      let sum = 0;
      for (let k = 0; k < first.length; k++) sum += repeats[k] * columns[first[k] * channels + c];
      for (let x = 0; x < width; x++) {
        sums[x * channels + c] = sum;
        sum += columns[entering[x] * channels + c] - columns[leaving[x] * channels + c];
      }
    }
    visit(sums, y);
    const [gained, lost] = [rowAt(down.entering[y]), rowAt(down.leaving[y])];
    for (let i = 0; i < length; i++) columns[i] += gained[i] - lost[i];
  }
}

// Connected components, as runs of pixels that are joined by union-find.
import type { Samples } from '../../../image/pixel-image';
import { checkJobBytes } from '../../../limits';

/** A gray image, of which the samples from `lowest` to `highest` are foreground. */
export interface Foreground {
  samples: Samples;
  width: number;
  height: number;
  lowest: number;
  highest: number;
}

/** The runs in reading order. Those of row y are from `rowStarts[y]` up to `rowStarts[y + 1]`. */
export interface Runs {
  rowStarts: Int32Array;
  /** For each run, its first x and the x after its last. */
  edges: Int32Array;
  /** For each run, the number of its component. Components are numbered in reading order. */
  components: Int32Array;
  componentCount: number;
}

/** Edges while their array doubles, a component number, and that component's area. */
const BYTES_PER_RUN = 32;

/** Gives the new count of edges. */
function addRow(foreground: Foreground, y: number, edges: Int32Array, count: number): number {
  const { samples, width, lowest, highest } = foreground;
  const [start, end, range] = [y * width, (y + 1) * width, highest - lowest];
  for (let i = start; i < end;) {
    // As an unsigned number, a sample below `lowest` is beyond the range too.
    while (i < end && (samples[i] - lowest) >>> 0 > range) i++;
    if (i === end) break;
    edges[count++] = i - start;
    while (i < end && (samples[i] - lowest) >>> 0 <= range) i++;
    edges[count++] = i - start;
  }
  return count;
}

function rootOf(parents: Int32Array, run: number): number {
  while (parents[run] !== run) run = parents[run] = parents[parents[run]];
  return run;
}

/** A run's parent is never a later run. `reach` is 1 where diagonal neighbours touch, else 0. */
function joinRows(rowStarts: Int32Array, edges: Int32Array, reach: number): Int32Array {
  const parents = new Int32Array(rowStarts[rowStarts.length - 1]);
  for (let run = 0; run < parents.length; run++) parents[run] = run;
  for (let y = 1; y + 1 < rowStarts.length; y++) {
    let above = rowStarts[y - 1];
    let run = rowStarts[y];
    while (above < rowStarts[y] && run < rowStarts[y + 1]) {
      const aboveEnd = edges[2 * above + 1];
      const end = edges[2 * run + 1];
      if (edges[2 * above] < end + reach && edges[2 * run] < aboveEnd + reach) {
        const first = rootOf(parents, above);
        const second = rootOf(parents, run);
        parents[Math.max(first, second)] = Math.min(first, second);
      }
      if (aboveEnd < end) above++;
      else run++;
    }
  }
  return parents;
}

export function findRuns(foreground: Foreground, joinsDiagonals: boolean): Runs {
  const { width, height } = foreground;
  const rowStarts = new Int32Array(height + 1);
  let edges = new Int32Array(8 * (width + height));
  for (let y = 0, count = 0; y < height; y++) {
    if (count + width + 1 > edges.length) {
      checkJobBytes(edges.length * BYTES_PER_RUN, 'an image with so many blobs');
      const larger = new Int32Array(2 * edges.length);
      larger.set(edges);
      edges = larger;
    }
    count = addRow(foreground, y, edges, count);
    rowStarts[y + 1] = count / 2;
  }
  // Each parent is replaced by its component's number, which an earlier run already has.
  const components = joinRows(rowStarts, edges, joinsDiagonals ? 1 : 0);
  let componentCount = 0;
  for (let run = 0; run < components.length; run++)
    components[run] = components[run] === run ? componentCount++ : components[components[run]];
  return { rowStarts, edges, components, componentCount };
}

// Rough poses by the generalized Hough transform (Ballard, 1981). For each angle, every edge point of the
// reference is paired with those of the image that point the same way, and each pair votes for a shift.
// The direction of an edge does not depend on the light, and hidden parts only cost votes.
import { PixelwireError } from '../../../../errors';
import { samplesOf, type PixelImage, type Size } from '../../../../image/pixel-image';
import { checkJobBytes } from '../../../../limits';
import { poseThrough, type Pose } from './pose';

/** Of an edge's direction, and of the angles that are tried. */
const DIRECTIONS = 90;
const STEP_DEGREES = 360 / DIRECTIONS;
/** Two edges pair up if their directions differ by at most this many steps. */
const DIRECTION_SLACK = 1;
const PIXELS_PER_EDGE = 12;
const MOST_EDGES = 30000;
/** The gradient, and the lists of points on edges. */
const BYTES_PER_PIXEL = 40;
/** Of the strongest edge. Weaker ones are noise. */
const WEAKEST_EDGE = 0.04;
/** The side of the surroundings that an edge is measured against. */
const TILE = 12;
/** The side of a cell that collects votes, in pixels. */
const CELL = 2;
/** Each angle reads all cells, so more would take minutes. */
const MOST_CELLS = 8e6;
const PEAKS_PER_ANGLE = 2;
/** Peaks that are closer than this many cells and steps of the angle lead to the same pose. */
const SAME_PEAK = { cells: 2, steps: 2 };

/** Points on edges, in the order of their direction. */
export interface Edges extends Size {
  x: Float32Array;
  y: Float32Array;
  /** Those of direction d are from `starts[d]` up to `starts[d + 1]`. */
  starts: Int32Array;
}

interface Peak {
  votes: number;
  step: number;
  /** Where the reference's centre lies in the image. */
  x: number;
  y: number;
}

/** An edge is measured against its surroundings, so that a part in shadow keeps its edges. */
function strongestOf(ridge: number[], strength: Float32Array, { width, height }: Size): number[] {
  const columns = Math.ceil(width / TILE);
  const tileOf = (i: number): number =>
    Math.floor(i / width / TILE) * columns + Math.floor((i % width) / TILE);
  const sums = new Float32Array(columns * Math.ceil(height / TILE));
  const counts = new Float32Array(sums.length);
  let strongest = 0;
  for (const i of ridge) {
    sums[tileOf(i)] += strength[i];
    counts[tileOf(i)]++;
    strongest = Math.max(strongest, strength[i]);
  }
  const weakest = WEAKEST_EDGE * strongest;
  return ridge
    .filter((i) => strength[i] >= weakest)
    .map((i) => ({ i, rank: strength[i] / (sums[tileOf(i)] / counts[tileOf(i)] + 2 * weakest) }))
    .sort((p, q) => q.rank - p.rank)
    .slice(0, Math.min(Math.ceil((width * height) / PIXELS_PER_EDGE), MOST_EDGES))
    .map(({ i }) => i);
}

/** The strongest points at which the Sobel gradient is largest across its edge. */
export function findEdges(gray: PixelImage): Edges {
  const { width, height } = gray;
  checkJobBytes(BYTES_PER_PIXEL * width * height, 'looking for so small a reference');
  const s = samplesOf(gray);
  const [gx, gy, strength] = [0, 1, 2].map(() => new Float32Array(width * height));
  for (let y = 1; y < height - 1; y++) {
    for (let i = y * width + 1; i < (y + 1) * width - 1; i++) {
      const falling = s[i + width + 1] - s[i - width - 1];
      const rising = s[i - width + 1] - s[i + width - 1];
      gx[i] = falling + rising + 2 * (s[i + 1] - s[i - 1]);
      gy[i] = falling - rising + 2 * (s[i + width] - s[i - width]);
      strength[i] = Math.sqrt(gx[i] * gx[i] + gy[i] * gy[i]);
    }
  }
  const ridge: number[] = [];
  for (let i = width; i < width * (height - 1); i++) {
    const across = Math.abs(gx[i]) > Math.abs(gy[i]) ? 1 : width;
    if (strength[i] > strength[i - across] && strength[i] >= strength[i + across]) ridge.push(i);
  }
  const points = strongestOf(ridge, strength, gray)
    .map((i) => {
      const turns = Math.atan2(gy[i], gx[i]) / (2 * Math.PI);
      return { i, direction: Math.round((turns + 1) * DIRECTIONS) % DIRECTIONS };
    })
    .sort((p, q) => p.direction - q.direction);
  const starts = new Int32Array(DIRECTIONS + 1);
  for (const { direction } of points) starts[direction + 1]++;
  for (let d = 0; d < DIRECTIONS; d++) starts[d + 1] += starts[d];
  const x = Float32Array.from(points, ({ i }) => (i % width) + 0.5);
  const y = Float32Array.from(points, ({ i }) => Math.floor(i / width) + 0.5);
  return { width, height, x, y, starts };
}

/** Votes for the place of the reference's centre, which may lie up to `reach` outside the image. */
class Accumulator {
  private readonly columns: number;
  private readonly votes: Int32Array;
  /** The cell of each of the image's edges. */
  private readonly cells: Int32Array;

  constructor(
    private readonly image: Edges,
    private readonly reach: number,
  ) {
    const cellsAlong = (side: number): number => Math.ceil((side + 2 * reach) / CELL) + 2;
    this.columns = cellsAlong(image.width);
    const count = this.columns * cellsAlong(image.height);
    if (count > MOST_CELLS) {
      throw new PixelwireError(
        'PW_LIMIT',
        'the reference is too thin, or too small for so large an image; use a larger part of the scene as the reference, or crop the image first',
      );
    }
    this.votes = new Int32Array(count);
    this.cells = Int32Array.from(image.x, (x, i) => this.cellAt(x + reach, image.y[i] + reach));
  }

  /** `pose` puts the reference's centre at (0, 0), and turns it by `step`. */
  collect(reference: Edges, { a, b, x, y }: Pose, step: number): void {
    const { votes, cells } = this;
    const { starts } = this.image;
    votes.fill(0);
    for (let d = 0; d < DIRECTIONS; d++) {
      for (let i = reference.starts[d]; i < reference.starts[d + 1]; i++) {
        const p = reference.x[i];
        const q = reference.y[i];
        const offset = this.cellAt(a * p - b * q + x, b * p + a * q + y);
        for (let slack = -DIRECTION_SLACK; slack <= DIRECTION_SLACK; slack++) {
          const turned = (d + step + slack + DIRECTIONS) % DIRECTIONS;
          for (let j = starts[turned], end = starts[turned + 1]; j < end; j++)
            votes[cells[j] - offset]++;
        }
      }
    }
  }

  /** The best square of four cells, since rounding spreads the votes of one place. It is then cleared. */
  takePeak(step: number): Peak {
    const { votes, columns, reach } = this;
    let [most, at] = [0, 0];
    for (let i = 0, before = 0, end = votes.length - columns; i < end; i++) {
      const pair = votes[i] + votes[i + columns];
      if (before + pair > most) {
        most = before + pair;
        at = i - 1;
      }
      before = pair;
    }
    const right = (votes[at + 1] + votes[at + columns + 1]) / most;
    const down = (votes[at + columns] + votes[at + columns + 1]) / most;
    for (let row = -SAME_PEAK.cells; row <= SAME_PEAK.cells + 1; row++) {
      const middle = at + row * columns;
      votes.fill(
        0,
        Math.max(middle - SAME_PEAK.cells, 0),
        Math.max(middle + SAME_PEAK.cells + 2, 0),
      );
    }
    const x = CELL * ((at % columns) + right) - reach;
    return { votes: most, step, x, y: CELL * (Math.floor(at / columns) + down) - reach };
  }

  private cellAt(x: number, y: number): number {
    return Math.round(y / CELL) * this.columns + Math.round(x / CELL);
  }
}

function isSamePeak(p: Peak, q: Peak): boolean {
  const steps = Math.abs(p.step - q.step);
  return (
    Math.min(steps, DIRECTIONS - steps) <= SAME_PEAK.steps &&
    Math.hypot(p.x - q.x, p.y - q.y) <= CELL * SAME_PEAK.cells
  );
}

/** Up to `count` different poses of this scale, the most likely first. */
export function votePoses(
  image: Edges,
  reference: Edges,
  { maxAngle, scale, count }: { maxAngle: number; scale: number; count: number },
): Pose[] {
  const center = [reference.width / 2, reference.height / 2] as const;
  const accumulator = new Accumulator(image, Math.ceil(scale * Math.hypot(...center)) + CELL);
  const radiansOf = (step: number): number => (2 * Math.PI * step) / DIRECTIONS;
  const last = Math.round(maxAngle / STEP_DEGREES);
  const peaks: Peak[] = [];
  for (let step = Math.max(-last, 1 - DIRECTIONS / 2); step <= last; step++) {
    accumulator.collect(reference, poseThrough(center, [0, 0], radiansOf(step), scale), step);
    // With few angles to try, more shifts of each get a chance.
    const wanted = Math.max(PEAKS_PER_ANGLE, count / (2 * last + 1));
    for (let i = 0; i < wanted; i++) peaks.push(accumulator.takePeak(step));
  }
  const chosen: Peak[] = [];
  for (const peak of peaks.sort((p, q) => q.votes - p.votes)) {
    if (peak.votes === 0 || chosen.length === count) break;
    if (!chosen.some((other) => isSamePeak(peak, other))) chosen.push(peak);
  }
  return chosen.map(({ x, y, step }) => poseThrough(center, [x, y], radiansOf(step), scale));
}

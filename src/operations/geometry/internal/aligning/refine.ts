// Improves a pose that is right within a pixel or two, by Gauss-Newton steps in the inverse
// compositional form (Baker and Matthews, 2004).
import { samplesOf, type PixelImage, type Samples, type Size } from '../../../../image/pixel-image';
import { PATCH_AREA, PATCH_SIDE, type Patch } from './patches';
import { project, type Freedom, type Match, type Pose } from './pose';

/** The part of a patch that counts as unexplained even in a perfect match. It bounds the weights. */
const LEAST_RESIDUAL = 0.05;
/** Keeps the pose still in a direction that the picture leaves open, such as the turn of a circle. */
const DAMPING = 1e-3;

/** One size of both pictures. */
export interface Level {
  /** How often they were halved. */
  index: number;
  image: PixelImage;
  reference: PixelImage;
  patches: Patch[];
}

interface Comparison {
  correlation: number;
  /** The difference from the patch, weighted by its gradient. */
  errorX: number;
  errorY: number;
}

/** Gives nothing if a part of the patch lies outside the image. */
function compare(
  { left, top, levels, gx, gy }: Patch,
  s: Samples,
  { width, height }: Size,
  { a, b, x, y }: Pose,
): Comparison | undefined {
  // From the centre of the patch's first pixel to an index in the image.
  const u0 = a * (left + 0.5) - b * (top + 0.5) + x - 0.5;
  const v0 = b * (left + 0.5) + a * (top + 0.5) + y - 0.5;
  const half = (PATCH_SIDE - 1) / 2;
  const reach = half * (Math.abs(a) + Math.abs(b));
  const middleU = u0 + half * (a - b);
  const middleV = v0 + half * (a + b);
  if (!(middleU >= reach && middleU + reach < width - 1)) return undefined;
  if (!(middleV >= reach && middleV + reach < height - 1)) return undefined;

  let [sum, squares, product, errorX, errorY] = [0, 0, 0, 0, 0];
  for (let row = 0, k = 0; row < PATCH_SIDE; row++) {
    let u = u0 - b * row;
    let v = v0 + a * row;
    for (let column = 0; column < PATCH_SIDE; column++, k++, u += a, v += b) {
      const i = (v | 0) * width + (u | 0);
      const right = u - (u | 0);
      const upper = s[i] + right * (s[i + 1] - s[i]);
      const lower = s[i + width] + right * (s[i + width + 1] - s[i + width]);
      const level = upper + (v - (v | 0)) * (lower - upper);
      sum += level;
      squares += level * level;
      product += level * levels[k];
      errorX += level * gx[k];
      errorY += level * gy[k];
    }
  }
  const spread = squares - (sum * sum) / PATCH_AREA;
  // Less than one sample that differs by one level is a plain area.
  const gain = spread > 0.5 ? 1 / Math.sqrt(spread) : 0;
  return { correlation: gain * product, errorX: gain * errorX, errorY: gain * errorY };
}

/** Solves a small positive definite system, whose rows end with the right-hand side. */
function solve(rows: number[][]): number[] {
  rows.forEach((pivot, i) => {
    for (const row of rows) {
      if (row === pivot) continue;
      const factor = row[i] / pivot[i];
      for (let k = i; k < row.length; k++) row[k] -= factor * pivot[k];
    }
  });
  return rows.map((row, i) => row[rows.length] / row[i]);
}

/** How well the pose fits, and how the image is still off: `[right, down, turn, growth]` in pixels. */
function measure(
  { image, reference, patches }: Level,
  pose: Pose,
  { maxAngle, allowScale }: Freedom,
): { match: Match; offset: number[] } {
  const samples = samplesOf(image);
  const radius = Math.hypot(reference.width, reference.height) / 2;
  const rows = [0, 1, 2, 3].map(() => [0, 0, 0, 0, 0]);
  // How a patch moves across and down for each of the four unknowns.
  const [across, down] = [Float64Array.of(1, 0, 0, 0), Float64Array.of(0, 1, 0, 0)];
  let [total, visible, agreement] = [0, 0, 0];
  for (const patch of patches) {
    total += patch.weight;
    const found = compare(patch, samples, image, pose);
    if (!found) continue;
    const { correlation, errorX, errorY } = found;
    visible += patch.weight;
    agreement += patch.weight * correlation * Math.abs(correlation);
    if (correlation <= 0) continue;
    // A patch that is hidden or has changed fits badly, and then has almost no say.
    const weight = (patch.weight * correlation ** 2) / (1 - correlation ** 2 + LEAST_RESIDUAL);
    const p = (patch.left + (PATCH_SIDE - reference.width) / 2) / radius;
    const q = (patch.top + (PATCH_SIDE - reference.height) / 2) / radius;
    across[2] = maxAngle > 0 ? -q : 0;
    down[2] = maxAngle > 0 ? p : 0;
    across[3] = allowScale ? p : 0;
    down[3] = allowScale ? q : 0;
    for (let i = 0; i < 4; i++) {
      const x = weight * (across[i] * patch.xx + down[i] * patch.xy);
      const y = weight * (across[i] * patch.xy + down[i] * patch.yy);
      for (let k = 0; k < 4; k++) rows[i][k] += x * across[k] + y * down[k];
      rows[i][4] += weight * (across[i] * errorX + down[i] * errorY);
    }
  }
  const damping = DAMPING * (rows[0][0] + rows[1][1]) || 1;
  rows.forEach((row, i) => (row[i] += damping));
  const quality = visible > 0 ? Math.min(Math.max(agreement / visible, 0), 1) : 0;
  return { match: { pose, quality, overlap: visible / total }, offset: solve(rows) };
}

/** The pose with this offset, which is about the reference's centre, taken back. */
function undo(pose: Pose, [right, down, turn, growth]: number[], { width, height }: Size): Pose {
  const radius = Math.hypot(width, height) / 2;
  const scale = Math.exp(-growth / radius);
  const [cos, sin] = [scale * Math.cos(turn / radius), -scale * Math.sin(turn / radius)];
  const turned = { a: pose.a * cos - pose.b * sin, b: pose.a * sin + pose.b * cos, x: 0, y: 0 };
  const [u, v] = project(pose, width / 2 - right, height / 2 - down);
  const [p, q] = project(turned, width / 2, height / 2);
  return { ...turned, x: u - p, y: v - q };
}

/** Stops after `steps`, or once a step moves no point by more than about `precision` pixels. */
export function refine(
  level: Level,
  start: Pose,
  freedom: Freedom,
  { steps, precision }: { steps: number; precision: number },
): Match {
  for (let step = 1, pose = start; ; step++) {
    const { match, offset } = measure(level, pose, freedom);
    pose = undo(pose, offset, level.reference);
    if (step === steps || Math.hypot(...offset) < precision) return { ...match, pose };
  }
}

// Resampling in plain loops, one whole pass after the other. Whole samples are rounded after each.
import { arrayLike, storeRow, type Values } from '../../../../image/values';
import { isUnchanged, type Axis, type Plan } from './plan';
import type { Weights } from './weights';

export interface PlainJob {
  plan: Plan;
  channels: number;
  weightsOf: (axis: Axis) => Weights;
  progress: (fraction: number) => void;
}

/** The vertical loop is bound by its loads and stores of the sums, so it adds up several rows first. */
export const ROWS_AT_ONCE = 3;

type Pass = (source: Values, target: Values, job: PlainJob) => void;

function blendRows(
  source: Values,
  { starts, taps, values }: Weights,
  y: number,
  sums: Float64Array,
): void {
  const { length } = sums;
  sums.fill(0);
  let k = 0;
  for (; k + ROWS_AT_ONCE <= taps; k += ROWS_AT_ONCE) {
    const a = values[y * taps + k];
    const b = values[y * taps + k + 1];
    const c = values[y * taps + k + 2];
    for (let x = 0, i = (starts[y] + k) * length; x < length; x++, i++)
      sums[x] += a * source[i] + b * source[i + length] + c * source[i + 2 * length];
  }
  for (; k < taps; k++) {
    const weight = values[y * taps + k];
    for (let x = 0, i = (starts[y] + k) * length; x < length; x++, i++)
      sums[x] += weight * source[i];
  }
}

function blendGrays(row: Values, { starts, taps, values }: Weights, sums: Float64Array): void {
  for (let x = 0, w = 0; x < starts.length; x++) {
    let sum = 0;
    for (let k = 0, i = starts[x]; k < taps; k++) sum += values[w++] * row[i++];
    sums[x] = sum;
  }
}

function blendColors(row: Values, { starts, taps, values }: Weights, sums: Float64Array): void {
  for (let x = 0, w = 0; x < starts.length; x++) {
    let red = 0;
    let green = 0;
    let blue = 0;
    for (let k = 0, i = 3 * starts[x]; k < taps; k++, i += 3) {
      const weight = values[w++];
      red += weight * row[i];
      green += weight * row[i + 1];
      blue += weight * row[i + 2];
    }
    sums[3 * x] = red;
    sums[3 * x + 1] = green;
    sums[3 * x + 2] = blue;
  }
}

const scaleVertically: Pass = (source, target, { plan: { vertical }, weightsOf, progress }) => {
  const weights = weightsOf(vertical);
  const sums = new Float64Array(source.length / vertical.from);
  for (let y = 0; y < vertical.to; y++) {
    progress(y / vertical.to);
    blendRows(source, weights, y, sums);
    storeRow(sums, target, y * sums.length);
  }
};

const scaleHorizontally: Pass = (
  source,
  target,
  { plan: { horizontal }, channels, weightsOf, progress },
) => {
  const weights = weightsOf(horizontal);
  const sums = new Float64Array(horizontal.to * channels);
  const blend = channels === 1 ? blendGrays : blendColors;
  const rowLength = horizontal.from * channels;
  const rows = source.length / rowLength;
  for (let y = 0; y < rows; y++) {
    progress(y / rows);
    blend(source.subarray(y * rowLength, (y + 1) * rowLength), weights, sums);
    storeRow(sums, target, y * sums.length);
  }
};

export function resamplePlain(source: Values, target: Values, job: PlainJob): void {
  const { plan, channels, progress } = job;
  if (isUnchanged(plan.horizontal)) return scaleVertically(source, target, job);
  if (isUnchanged(plan.vertical)) return scaleHorizontally(source, target, job);
  const halfway = arrayLike(target, plan.halfwayPixels * channels);
  const passes = [scaleVertically, scaleHorizontally];
  const [first, second] = plan.isVerticalFirst ? passes : passes.reverse();
  first(source, halfway, { ...job, progress: (done) => progress(done / 2) });
  second(halfway, target, { ...job, progress: (done) => progress((1 + done) / 2) });
}

// Blurs down the columns and then along each row, holding one row of states and no second image.
import type { Size } from '../../../image/pixel-image';
import { storeRow } from '../../../image/values';
import type { Simd } from '../../../kernels/simd';
import { checkJobBytes } from '../../../limits';
import { kernelLayoutOf, type LinearFilter, type LinearPass } from './averaging';
import { planGaussian, STATE_LENGTH, type GaussianAxis, type GaussianPlan } from './gaussian-terms';
import type { Pass } from './neighborhood';
import { simdRowsOf } from './simd-tiles';
import { putSlide, rowsOf } from './sliding-window';

/** The kernels take as many rows at a time as a vector has lanes. */
const LANES = 4;
const VECTOR_BYTES = 16;
const STATE_BYTES = STATE_LENGTH * Float32Array.BYTES_PER_ELEMENT;

/** At most, for each sample of a row: its state, and its lanes in the five blocks of rows. */
export const BYTES_PER_SAMPLE = STATE_BYTES + 5 * VECTOR_BYTES;

function reserveZeros(simd: Simd, bytes: number): number {
  const address = simd.reserve(bytes);
  simd.bytes(address, bytes).fill(0);
  return address;
}

export function gaussianSimd(simd: Simd, pass: LinearPass, plan: GaussianPlan): void {
  const { across, down } = plan;
  const { width, height } = pass.source;
  const { channels, size } = kernelLayoutOf(pass);
  const length = LANES * Math.ceil((width * channels) / LANES);
  const stride = length * size;
  const rows = simdRowsOf(simd, pass, plan.borderValue);
  // Zeros keep slow subnormal numbers out of the spare lanes, past the last sample and the last row.
  const states = reserveZeros(simd, STATE_BYTES * length);
  const [gained, lost] = [0, 1].map(() => reserveZeros(simd, LANES * stride));
  const [lines, blurred] = [0, 1].map(() => reserveZeros(simd, VECTOR_BYTES * length));
  const results = simd.reserve(LANES * stride);
  const constant = simd.put(
    Float32Array.from(rows.outside.flatMap((value) => Array<number>(LANES).fill(value))),
  );
  const { first, entering, leaving } = putSlide(
    simd,
    across,
    lines,
    VECTOR_BYTES * channels,
    constant,
  );
  const slide = [
    first,
    simd.put(across.firstWeights),
    across.first.length,
    entering,
    leaving,
  ] as const;
  // The factors follow from sigma alone, so they serve both directions.
  const [factors, downWeights] = [simd.put(down.factors), simd.put(down.firstWeights)];

  down.first.forEach((y, k) => {
    rows.load(y, gained);
    simd.kernels.gaussianAddRow(states, gained, length, size, downWeights + STATE_BYTES * k);
  });
  for (let top = 0; top < height; top += LANES) {
    pass.progress(top / height);
    const count = Math.min(LANES, height - top);
    for (let y = 0; y < count; y++) {
      rows.load(down.entering[top + y], gained + y * stride);
      rows.load(down.leaving[top + y], lost + y * stride);
    }
    simd.kernels.gaussianDown(states, lines, gained, lost, stride, length, size, factors);
    for (let c = 0; c < channels; c++)
      simd.kernels.gaussianAcross(blurred, c, width, channels, ...slide, factors);
    simd.kernels.gaussianStore(blurred, results, stride, length, size);
    for (let y = 0; y < count; y++) rows.store(top + y, results + y * stride);
  }
}

// The plain loop rounds to single precision wherever the kernels do, so that the pixels are the same.
const single = Math.fround;

function addWeighted(
  states: Float32Array,
  at: number,
  value: number,
  axis: GaussianAxis,
  k: number,
): void {
  for (let part = 0; part < STATE_LENGTH; part++)
    states[at + part] += single(value * axis.firstWeights[k * STATE_LENGTH + part]);
}

/** Moves the state that starts at `at`, and gives the blurred value from before. */
function step(states: Float32Array, at: number, change: number, factors: Float32Array): number {
  let total = states[at];
  states[at] = total + single(factors[0] * change);
  for (let part = 1; part < STATE_LENGTH; part += 2) {
    const sum = states[at + part];
    const slope = single(states[at + part + 1] - single(factors[part + 1] * sum));
    states[at + part] = single(sum + single(factors[part] * change)) + slope;
    states[at + part + 1] = slope;
    total = single(total + sum);
  }
  return total;
}

function gaussianPlain(
  { source, target, progress }: Pass,
  { across, down, borderValue }: GaussianPlan,
): void {
  const { width, height, channels } = source;
  const { first, entering, leaving, factors } = across;
  const length = width * channels;
  const states = new Float32Array(length * STATE_LENGTH);
  const rowState = new Float32Array(STATE_LENGTH);
  const line = new Float32Array(length + channels).fill(borderValue);
  const blurred = new Float32Array(length);

  const rowAt = rowsOf(source, borderValue);
  down.first.forEach((y, k) => {
    const row = rowAt(y);
    for (let i = 0; i < length; i++) addWeighted(states, i * STATE_LENGTH, row[i], down, k);
  });
  for (let y = 0; y < height; y++) {
    progress(y / height);
    const [gained, lost] = [rowAt(down.entering[y]), rowAt(down.leaving[y])];
    for (let i = 0; i < length; i++)
      line[i] = step(states, i * STATE_LENGTH, single(gained[i] - lost[i]), factors);
    for (let c = 0; c < channels; c++) {
      rowState.fill(0);
      for (let k = 0; k < first.length; k++)
        addWeighted(rowState, 0, line[first[k] * channels + c], across, k);
      for (let x = 0; x < width; x++) {
        const change = single(line[entering[x] * channels + c] - line[leaving[x] * channels + c]);
        blurred[x * channels + c] = step(rowState, 0, change, factors);
      }
    }
    storeRow(blurred, target, y * length);
  }
}

/** The lists of a slide, while they are made. */
const BYTES_PER_ROW = 16;

function checkMemory({ width, height }: Size, channels: number): void {
  checkJobBytes(BYTES_PER_SAMPLE * width * channels + BYTES_PER_ROW * height, 'this blur');
}

export function gaussianFilter(sigma: number): LinearFilter {
  return {
    simd(simd, pass, border) {
      checkMemory(pass.source, kernelLayoutOf(pass).channels);
      gaussianSimd(simd, pass, planGaussian(pass.source, sigma, border));
    },
    plain(pass, border) {
      checkMemory(pass.source, pass.source.channels);
      gaussianPlain(pass, planGaussian(pass.source, sigma, border));
    },
  };
}

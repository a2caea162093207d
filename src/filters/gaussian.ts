// Blurs down the columns and then along each row, holding one row of states and no second image.
import type { Size } from '../image/pixel-image';
import { storeRow } from '../image/values';
import { checkJobBytes } from '../limits';
import { kernelLayoutOf, type LinearFilter } from './averaging';
import { BYTES_PER_SAMPLE, gaussianSimd } from './gaussian-simd';
import { planGaussian, STATE_LENGTH, type GaussianAxis, type GaussianPlan } from './gaussian-terms';
import { type Pass } from './neighborhood';
import { rowsOf } from './slide';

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

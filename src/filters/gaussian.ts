// Blurs down the columns and then along each row, holding one row of states and no second image.
import { withSimd, type Simd } from '../kernels/simd';
import { checkJobBytes } from '../limits';
import { gaussianAlong, STATE_LENGTH, type GaussianAxis } from './gaussian-terms';
import { holdsSamples, storeRow, type Filter, type Pass } from './neighborhood';
import { putSlide, rowsOf } from './slide';

interface Plan {
  across: GaussianAxis;
  down: GaussianAxis;
  borderValue: number;
}

function gaussianSimd(simd: Simd, pass: Pass, { across, down, borderValue }: Plan): void {
  const { source, target } = pass;
  const { width, height, channels } = source;
  const [length, size] = [width * channels, target.BYTES_PER_ELEMENT];
  const states = simd.put(new Float32Array(4 * Math.ceil(length / 4) * STATE_LENGTH));
  // Spare lanes read on past a row. Zeros there keep slow subnormal numbers out of them.
  const [line, blurred, gained, lost] = [4, 4, size, size].map((bytes) =>
    simd.put(new Uint8Array((length + 8) * bytes)),
  );
  const constant = simd.put(new Float32Array(4).fill(borderValue));
  const { first, entering, leaving } = putSlide(simd, across, source, line, constant);
  const slide = [first, simd.put(across.firstWeights), across.first.length, entering, leaving];
  const [factors, downWeights] = [simd.put(down.factors), simd.put(down.firstWeights)];
  const rounded = simd.reserve(length * size);

  const rowAt = rowsOf(source, borderValue);
  down.first.forEach((y, k) => {
    simd.write(gained, rowAt(y));
    simd.call('gaussianAddRow', states, gained, length, size, downWeights + 4 * STATE_LENGTH * k);
  });
  for (let y = 0; y < height; y++) {
    pass.progress(y / height);
    simd.write(gained, rowAt(down.entering[y]));
    simd.write(lost, rowAt(down.leaving[y]));
    simd.call('gaussianDown', states, line, gained, lost, length, size, factors);
    simd.call('gaussianAcross', blurred, width, channels, ...slide, factors);
    if (holdsSamples(pass)) simd.call('gaussianRound', blurred, rounded, length, size);
    simd.read(
      holdsSamples(pass) ? rounded : blurred,
      target.subarray(y * length, (y + 1) * length),
    );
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
  { across, down, borderValue }: Plan,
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

export function gaussianFilter(sigma: number): Filter {
  return (pass, { border, borderValue }) => {
    const { width, height, channels } = pass.source;
    checkJobBytes(4 * (2 * STATE_LENGTH + 8) * width * channels + 16 * height, 'this blur');
    const [across, down] = [width, height].map((size) => gaussianAlong(size, sigma, border));
    const plan = { across, down, borderValue };
    if (!withSimd((simd) => gaussianSimd(simd, pass, plan))) gaussianPlain(pass, plan);
  };
}

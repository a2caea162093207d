// Blurs down the columns and then along each row, holding one row of states and no second image.
import { withSimd, type Simd } from '../kernels/simd';
import { checkJobBytes } from '../limits';
import { gaussianAlong, STATE_LENGTH, type GaussianAxis } from './gaussian-terms';
import { storeRow, type Filter, type Pass } from './neighborhood';
import { putSlide, rowsOf } from './slide';

interface Plan {
  across: GaussianAxis;
  down: GaussianAxis;
  borderValue: number;
}

/** The kernels take as many rows at a time as a vector has lanes. */
const LANES = 4;
const VECTOR_BYTES = 16;
/** For each sample of a row: its state, two vectors, and three times four samples of up to 4 bytes. */
const WORKING_BYTES = 4 * STATE_LENGTH + 5 * VECTOR_BYTES;

function gaussianSimd(simd: Simd, pass: Pass, { across, down, borderValue }: Plan): void {
  const { source, target } = pass;
  const { width, height, channels } = source;
  const [length, size] = [width * channels, target.BYTES_PER_ELEMENT];
  const paddedLength = LANES * Math.ceil(length / LANES);
  const stride = paddedLength * size;
  // Spare lanes read on past a row. Zeros there keep slow subnormal numbers out of them.
  const states = reserveZeros(simd, 4 * STATE_LENGTH * paddedLength);
  const [gained, lost, results] = [0, 1, 2].map(() => reserveZeros(simd, LANES * stride));
  const [lines, blurred] = [0, 1].map(() => reserveZeros(simd, VECTOR_BYTES * paddedLength));
  const constant = simd.put(new Float32Array(LANES * channels).fill(borderValue));
  const { first, entering, leaving } = putSlide(
    simd,
    across,
    lines,
    VECTOR_BYTES * channels,
    constant,
  );
  const slide = [first, simd.put(across.firstWeights), across.first.length, entering, leaving];
  const [factors, downWeights] = [simd.put(down.factors), simd.put(down.firstWeights)];

  const rowAt = rowsOf(source, borderValue);
  down.first.forEach((y, k) => {
    simd.write(gained, rowAt(y));
    simd.call('gaussianAddRow', states, gained, length, size, downWeights + 4 * STATE_LENGTH * k);
  });
  for (let top = 0; top < height; top += LANES) {
    pass.progress(top / height);
    const rows = Math.min(LANES, height - top);
    for (let y = 0; y < rows; y++) {
      simd.write(gained + y * stride, rowAt(down.entering[top + y]));
      simd.write(lost + y * stride, rowAt(down.leaving[top + y]));
    }
    simd.call('gaussianDown', states, lines, gained, lost, stride, length, size, factors);
    for (let c = 0; c < channels; c++)
      simd.call('gaussianAcross', blurred, c, width, channels, ...slide, factors);
    simd.call('gaussianStore', blurred, results, stride, length, size);
    for (let y = 0; y < rows; y++)
      simd.read(results + y * stride, target.subarray((top + y) * length, (top + y + 1) * length));
  }
}

function reserveZeros(simd: Simd, bytes: number): number {
  const address = simd.reserve(bytes);
  simd.bytes(address, bytes).fill(0);
  return address;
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
    checkJobBytes(WORKING_BYTES * width * channels + 16 * height, 'this blur');
    const [across, down] = [width, height].map((size) => gaussianAlong(size, sigma, border));
    const plan = { across, down, borderValue };
    if (!withSimd((simd) => gaussianSimd(simd, pass, plan))) gaussianPlain(pass, plan);
  };
}

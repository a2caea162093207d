import type { Simd } from '../kernels/simd';
import { kernelLayoutOf, type LinearPass } from './averaging';
import { STATE_LENGTH, type GaussianPlan } from './gaussian-terms';
import { simdRowsOf } from './simd-rows';
import { putSlide } from './slide';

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
  const slide = [first, simd.put(across.firstWeights), across.first.length, entering, leaving];
  // The factors follow from sigma alone, so they serve both directions.
  const [factors, downWeights] = [simd.put(down.factors), simd.put(down.firstWeights)];

  down.first.forEach((y, k) => {
    rows.load(y, gained);
    simd.call('gaussianAddRow', states, gained, length, size, downWeights + STATE_BYTES * k);
  });
  for (let top = 0; top < height; top += LANES) {
    pass.progress(top / height);
    const count = Math.min(LANES, height - top);
    for (let y = 0; y < count; y++) {
      rows.load(down.entering[top + y], gained + y * stride);
      rows.load(down.leaving[top + y], lost + y * stride);
    }
    simd.call('gaussianDown', states, lines, gained, lost, stride, length, size, factors);
    for (let c = 0; c < channels; c++)
      simd.call('gaussianAcross', blurred, c, width, channels, ...slide, factors);
    simd.call('gaussianStore', blurred, results, stride, length, size);
    for (let y = 0; y < count; y++) rows.store(top + y, results + y * stride);
  }
}

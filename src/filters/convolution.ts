import type { PixelImage, Samples } from '../image/pixel-image';
import { withSimd, type Simd } from '../kernels/simd';
import type { Context } from '../operation/context';
import { simdCost } from '../operation/cost';
import { arrayLike, eachBand, eachSimdRow, paddingCost, planBands, type Bands } from './bands';
import { inWholeNumbers, isAverage, magnitudeOf, type Kernel } from './kernel';
import {
  filterByAveraging,
  filterChannels,
  holdsSamples,
  storeRow,
  type BorderRule,
  type Pass,
} from './neighborhood';

/** A weight other than 0, and how many samples after the window's first its sample lies. */
interface Tap {
  offset: number;
  weight: number;
}

/** The bounds within which the whole-number kernel is exact, as its source explains. */
const MAX_WHOLE_WEIGHT = 32767;
const MAX_WHOLE_SUM = 2 ** 24;
const MAX_WHOLE_SPAN = 2 ** 19;

function tapsOf({ matrix }: Kernel, stride: number, channels: number): Tap[] {
  return matrix
    .flatMap((row, y) => row.map((weight, x) => ({ offset: y * stride + x * channels, weight })))
    .filter(({ weight }) => weight !== 0);
}

function suitsWholeKernel({ matrix, divisor, bias }: Kernel): boolean {
  const weights = matrix.flat();
  return (
    [divisor, bias, ...weights].every(Number.isInteger) &&
    weights.every((weight) => Math.abs(weight) <= MAX_WHOLE_WEIGHT) &&
    255 * magnitudeOf(weights) <= MAX_WHOLE_SUM &&
    Math.abs(divisor) * (256 + Math.abs(bias)) <= MAX_WHOLE_SPAN
  );
}

/** The table that `convolveWhole` reads. An odd tap out is paired with a weight of 0. */
function pairTable(taps: Tap[]): Int32Array {
  const table = new Int32Array(8 * Math.ceil(taps.length / 2));
  const weights = new Int16Array(table.buffer);
  taps.forEach(({ offset, weight }, i) => {
    const [pair, side] = [i >> 1, i & 1];
    for (let lane = side; lane < 8; lane += 2) weights[16 * pair + lane] = weight;
    table[8 * pair + 4 + side] = offset;
  });
  return table;
}

function convolveSimd(simd: Simd, pass: Pass<Samples>, bands: Bands, kernel: Kernel): void {
  const { divisor, bias } = kernel;
  const { rowLength, stride } = bands;
  const size = pass.target.BYTES_PER_ELEMENT;
  const taps = tapsOf(kernel, stride, pass.source.channels);
  if (size === 1 && suitsWholeKernel(kernel)) {
    const pairs = simd.put(pairTable(taps));
    const count = Math.ceil(taps.length / 2);
    return eachSimdRow(simd, pass, bands, (window, results) =>
      simd.call('convolveWhole', window, results, rowLength, pairs, count, divisor, bias),
    );
  }
  const weights = simd.put(Float64Array.from(taps, ({ weight }) => weight));
  const offsets = simd.put(Int32Array.from(taps, ({ offset }) => offset * size));
  const table = [weights, offsets, taps.length];
  eachSimdRow(simd, pass, bands, (window, results) =>
    simd.call('convolveDoubles', window, results, rowLength, size, ...table, divisor, bias),
  );
}

function convolvePlain(pass: Pass, bands: Bands, kernel: Kernel): void {
  const { divisor, bias } = kernel;
  const { rowLength, stride } = bands;
  const taps = tapsOf(kernel, stride, pass.source.channels);
  const band = arrayLike(pass.target, bands.length);
  const sums = new Float64Array(rowLength);
  eachBand(pass, bands, band, (top, rows) => {
    for (let y = 0; y < rows; y++) {
      pass.progress((top + y) / pass.source.height);
      sums.fill(0);
      for (const { offset, weight } of taps) {
        const start = y * stride + offset;
        for (let i = 0; i < rowLength; i++) sums[i] += weight * band[start + i];
      }
      for (let i = 0; i < rowLength; i++) sums[i] = sums[i] / divisor + bias;
      storeRow(sums, pass.target, (top + y) * rowLength);
    }
  });
}

export function applyKernel(
  image: PixelImage,
  given: Kernel,
  rule: BorderRule,
  context: Context,
): PixelImage {
  const kernel = inWholeNumbers(given);
  const area = { areaWidth: kernel.matrix[0].length, areaHeight: kernel.matrix.length };
  const filter = isAverage(kernel) ? filterByAveraging : filterChannels;
  return filter(image, rule, context, (pass, border) => {
    const bands = planBands(pass.source, { ...border, ...area });
    const isDone =
      holdsSamples(pass) && withSimd((simd) => convolveSimd(simd, pass, bands, kernel));
    if (!isDone) convolvePlain(pass, bands, kernel);
  });
}

const MAX_BRIEF_SIDE = 7;

/** The `cost` of `applyKernel`. */
export function kernelCost(image: PixelImage, given: Kernel): number {
  const [width, height] = [given.matrix[0].length, given.matrix.length];
  if (Math.max(width, height) > MAX_BRIEF_SIDE) return Infinity;
  const perTap = suitsWholeKernel(inWholeNumbers(given)) ? 0.07 : 0.35;
  return simdCost(0.4 + perTap * width * height)(image) + paddingCost(image, width, height);
}

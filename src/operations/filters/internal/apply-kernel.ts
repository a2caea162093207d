import type { Context } from '../../../define/context';
import { simdCost } from '../../../define/cost';
import { PixelwireError } from '../../../errors';
import type { PixelImage } from '../../../image/pixel-image';
import { arrayLike, storeRow, type Values } from '../../../image/values';
import type { Simd } from '../../../kernels/simd';
import { filterByAveraging, filterUnweighted, kernelLayoutOf, type LinearPass } from './averaging';
import { inWholeNumbers, isAverage, magnitudeOf, tapsOf, type Kernel, type Tap } from './kernel';
import type { BorderRule, Neighborhood, Pass } from './neighborhood';
import { eachSimdRow } from './simd-tiles';
import { eachTile, paddingCost, planBands, planTiles } from './tiles';

const Q15 = 2 ** 15;
/** The bounds within which `convolveWhole` is exact, as its source explains. */
const MAX_WHOLE_SUM = 2 ** 24;
const MAX_WHOLE_SPAN = 2 ** 19;
/** Weighted pixels take several times the room of samples. */
const WEIGHTED_TILE = { width: 1024, height: 12 };

/**
 * Whether a rounded 15-bit reciprocal gives every quotient. With an odd divisor they lie at least
 * 1 / (2 divisor) from a tie, which leaves that much room for error; an even one leaves none.
 */
function hasGoodReciprocal(divisor: number, largestSum: number): boolean {
  const error = Math.abs(Math.round(Q15 / divisor) * divisor - Q15);
  return error === 0 || (divisor % 2 !== 0 && error * largestSum < Q15 / 2);
}

/** The quickest kernel that gives the exact result on 8-bit samples. */
export function simdMethodFor({ matrix, divisor, bias }: Kernel): 'small' | 'whole' | 'doubles' {
  const weights = matrix.flat();
  const isShort = (value: number): boolean => Number.isInteger(value) && Math.abs(value) < Q15;
  if (![divisor, bias, ...weights].every(isShort)) return 'doubles';
  const largestSum = 255 * magnitudeOf(weights);
  if (largestSum < Q15 && hasGoodReciprocal(divisor, largestSum)) return 'small';
  const span = Math.abs(divisor) * (256 + Math.abs(bias));
  return largestSum <= MAX_WHOLE_SUM && span <= MAX_WHOLE_SPAN ? 'whole' : 'doubles';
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

export function convolveSimd(
  simd: Simd,
  pass: LinearPass,
  neighborhood: Neighborhood,
  kernel: Kernel,
): void {
  const tiles = planTiles(pass.source, neighborhood, pass.alpha && WEIGHTED_TILE);
  const { divisor, bias } = kernel;
  const { channels, size } = kernelLayoutOf(pass);
  const taps = tapsOf(kernel, (tiles.width + neighborhood.areaWidth - 1) * channels, channels);
  const convolveRows = (
    convolve: (window: number, results: number, length: number) => void,
  ): void =>
    eachSimdRow(simd, pass, tiles, (window, results) =>
      convolve(window, results, tiles.width * channels),
    );

  const method = size === 1 ? simdMethodFor(kernel) : 'doubles';
  if (method === 'small') {
    const table = simd.put(Int32Array.from(taps.flatMap(({ offset, weight }) => [offset, weight])));
    const reciprocal = divisor === 1 ? 0 : Math.round(Q15 / divisor);
    convolveRows((...row) =>
      simd.kernels.convolveSmall(...row, table, taps.length, reciprocal, bias),
    );
  } else if (method === 'whole') {
    const pairs = simd.put(pairTable(taps));
    convolveRows((...row) =>
      simd.kernels.convolveWhole(...row, pairs, Math.ceil(taps.length / 2), divisor, bias),
    );
  } else {
    const weights = simd.put(Float64Array.from(taps, ({ weight }) => weight));
    const offsets = simd.put(Int32Array.from(taps, ({ offset }) => offset * size));
    convolveRows((...row) =>
      simd.kernels.convolveDoubles(...row, size, weights, offsets, taps.length, divisor, bias),
    );
  }
}

const NO_TAP: Tap = { offset: 0, weight: 0 };

/** Three at a time saves most trips to `sums`. They are added in order, as the kernels add them. */
function addThreeTaps(
  sums: Float64Array,
  band: Values,
  start: number,
  taps: Tap[],
  from: number,
): void {
  const [first, second = NO_TAP, third = NO_TAP] = taps.slice(from, from + 3);
  const [a, b, c] = [start + first.offset, start + second.offset, start + third.offset];
  const [u, v, w] = [first.weight, second.weight, third.weight];
  for (let i = 0; i < sums.length; i++)
    sums[i] = sums[i] + u * band[a + i] + v * band[b + i] + w * band[c + i];
}

function convolvePlain(pass: Pass, neighborhood: Neighborhood, kernel: Kernel): void {
  const bands = planBands(pass.source, neighborhood);
  const { divisor, bias } = kernel;
  const { rowLength, stride } = bands;
  const taps = tapsOf(kernel, stride, pass.source.channels);
  const band = arrayLike(pass.target, bands.length);
  const sums = new Float64Array(rowLength);
  eachTile(pass, bands, band, ({ top, height }) => {
    for (let y = 0; y < height; y++) {
      pass.progress((top + y) / pass.source.height);
      sums.fill(0);
      for (let k = 0; k < taps.length; k += 3) addThreeTaps(sums, band, y * stride, taps, k);
      for (let i = 0; i < rowLength; i++) sums[i] = sums[i] / divisor + bias;
      storeRow(sums, pass.target, (top + y) * rowLength);
    }
  });
}

/** A matrix with more weights than this is refused where the job would pass `MAX_PRODUCTS`. */
const MAX_WEIGHTS = 1024;
const MAX_PRODUCTS = 1e10;

function checkWork({ width, height }: PixelImage, { matrix }: Kernel): void {
  const weights = matrix.flat().filter((weight) => weight !== 0).length;
  if (weights <= MAX_WEIGHTS || weights * width * height <= MAX_PRODUCTS) return;
  throw new PixelwireError(
    'PW_LIMIT',
    `matrix must have at most ${MAX_WEIGHTS} weights other than 0 on a ${width}×${height} image, got ${weights}; scale the image down, or use pw-blur or pw-mean`,
  );
}

export function applyKernel(
  image: PixelImage,
  given: Kernel,
  rule: BorderRule,
  context: Context,
): PixelImage {
  checkWork(image, given);
  const kernel = inWholeNumbers(given);
  const area = { areaWidth: kernel.matrix[0].length, areaHeight: kernel.matrix.length };
  const filter = isAverage(kernel) ? filterByAveraging : filterUnweighted;
  return filter(image, rule, context, {
    simd: (simd, pass, border) => convolveSimd(simd, pass, { ...border, ...area }, kernel),
    plain: (pass, border) => convolvePlain(pass, { ...border, ...area }, kernel),
  });
}

const MAX_BRIEF_SIDE = 7;
/** Milliseconds for each weight and megabyte. */
const TAP_COSTS = { small: 0.04, whole: 0.08, doubles: 0.4 };

/** The `cost` of `applyKernel`. */
export function kernelCost(image: PixelImage, given: Kernel): number {
  const [width, height] = [given.matrix[0].length, given.matrix.length];
  if (Math.max(width, height) > MAX_BRIEF_SIDE) return Infinity;
  const perTap = TAP_COSTS[simdMethodFor(inWholeNumbers(given))];
  const taps = given.matrix.flat().filter((weight) => weight !== 0).length;
  return simdCost(0.2 + perTap * taps)(image) + paddingCost(image, width, height);
}

import { PixelwireError } from '../errors';
import type { PixelImage } from '../image/pixel-image';
import { arrayLike, storeRow, type Values } from '../image/values';
import type { Context } from '../operation/context';
import { simdCost } from '../operation/cost';
import { filterByAveraging, filterUnweighted } from './averaging';
import { convolveSimd, simdMethodFor } from './convolution-simd';
import { inWholeNumbers, isAverage, tapsOf, type Kernel, type Tap } from './kernel';
import { type BorderRule, type Neighborhood, type Pass } from './neighborhood';
import { eachTile, paddingCost, planBands } from './tiles';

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

import { maxSample, type PixelImage } from '../image/pixel-image';
import { directTypeOf } from '../image/steps';
import { storeRow } from '../image/values';
import type { Simd } from '../kernels/simd';
import { defineOperation } from '../operation/define';
import { filterByAveraging, kernelLayoutOf, type LinearPass } from './averaging';
import { AREA_LABEL, areaParams, type Area, type Neighborhood, type Pass } from './neighborhood';
import { simdRowsOf } from './simd-rows';
import { putSlide, slideAlong } from './slide';
import { eachRowOfSums } from './window-sums';

const MAX_WHOLE_SUM = 2 ** 30;

/** The kernels' common prefix, and the type of their sums. */
const FOR_SAMPLES = { kernels: 'mean', Sums: Int32Array };
const FOR_WEIGHTED_PIXELS = { kernels: 'weightedMean', Sums: Float64Array };

function suitsSimd(image: PixelImage, { areaWidth, areaHeight }: Area): boolean {
  const largestSum = areaWidth * areaHeight * maxSample({ type: directTypeOf(image) });
  return image.alpha !== undefined || largestSum < MAX_WHOLE_SUM;
}

function meanSimd(simd: Simd, pass: LinearPass, neighborhood: Neighborhood): void {
  const { areaWidth, areaHeight, border, borderValue } = neighborhood;
  const { width, height } = pass.source;
  const { channels, size } = kernelLayoutOf(pass);
  const length = width * channels;
  const across = slideAlong(width, areaWidth, border);
  const down = slideAlong(height, areaHeight, border);

  const { kernels, Sums } = pass.alpha ? FOR_WEIGHTED_PIXELS : FOR_SAMPLES;
  const rows = simdRowsOf(simd, pass, borderValue);
  const columns = simd.put(new Sums(length));
  const constant = simd.put(new Sums(rows.outside.map((value) => value * areaHeight)));
  const pixelBytes = Sums.BYTES_PER_ELEMENT * channels;
  const { first, entering, leaving } = putSlide(simd, across, columns, pixelBytes, constant);
  const slide = [first, simd.put(across.repeats), across.first.length, entering, leaving];
  const sums = simd.reserve(width * pixelBytes);
  const [gained, lost, results] = [0, 1, 2].map(() => simd.reserve(length * size));

  down.first.forEach((y, k) => {
    rows.load(y, gained);
    simd.call(`${kernels}AddRow`, columns, gained, length, size, down.repeats[k]);
  });
  for (let y = 0; y < height; y++) {
    pass.progress(y / height);
    simd.call(`${kernels}Across`, sums, width, channels, ...slide);
    simd.call(`${kernels}Divide`, sums, results, length, size, areaWidth * areaHeight);
    rows.store(y, results);
    rows.load(down.entering[y], gained);
    rows.load(down.leaving[y], lost);
    simd.call(`${kernels}Down`, columns, gained, lost, length, size);
  }
}

function meanPlain(pass: Pass, neighborhood: Neighborhood): void {
  const count = neighborhood.areaWidth * neighborhood.areaHeight;
  eachRowOfSums(pass.source, neighborhood, (sums, y) => {
    pass.progress(y / pass.source.height);
    for (let i = 0; i < sums.length; i++) sums[i] /= count;
    storeRow(sums, pass.target, y * sums.length);
  });
}

export const mean = defineOperation({
  id: 'mean',
  summary: 'Smooths the image with the average of a window around each pixel.',
  help: 'A large window takes no longer than a small one. `pw-blur` looks softer, and `pw-median` keeps edges sharp.',
  label: AREA_LABEL,
  params: areaParams,
  apply: (image, params, context) =>
    filterByAveraging(image, params, context, {
      simd: suitsSimd(image, params) ? (simd, pass) => meanSimd(simd, pass, params) : undefined,
      plain: (pass, border) => meanPlain(pass, { ...params, ...border }),
    }),
});

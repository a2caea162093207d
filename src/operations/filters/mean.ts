import { defineOperation } from '../../define/operation';
import { directTypeOf } from '../../image/convert';
import { maxSample, type PixelImage } from '../../image/pixel-image';
import { storeRow } from '../../image/values';
import type { Simd } from '../../kernels/simd';
import { filterByAveraging, kernelLayoutOf, type LinearPass } from './internal/averaging';
import {
  AREA_LABEL,
  areaParams,
  type Area,
  type Neighborhood,
  type Pass,
} from './internal/neighborhood';
import { simdRowsOf } from './internal/simd-tiles';
import { putSlide, slideAlong } from './internal/sliding-window';
import { eachRowOfSums } from './internal/window-sums';

const MAX_WHOLE_SUM = 2 ** 30;

/** The kernels' common prefix, and the type of their sums. */
const FOR_SAMPLES = { kernels: 'mean', Sums: Int32Array } as const;
const FOR_WEIGHTED_PIXELS = { kernels: 'weightedMean', Sums: Float64Array } as const;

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
  const slide = [first, simd.put(across.repeats), across.first.length, entering, leaving] as const;
  const sums = simd.reserve(width * pixelBytes);
  const [gained, lost, results] = [0, 1, 2].map(() => simd.reserve(length * size));

  down.first.forEach((y, k) => {
    rows.load(y, gained);
    simd.kernels[`${kernels}AddRow`](columns, gained, length, size, down.repeats[k]);
  });
  for (let y = 0; y < height; y++) {
    pass.progress(y / height);
    simd.kernels[`${kernels}Across`](sums, width, channels, ...slide);
    simd.kernels[`${kernels}Divide`](sums, results, length, size, areaWidth * areaHeight);
    rows.store(y, results);
    rows.load(down.entering[y], gained);
    rows.load(down.leaving[y], lost);
    simd.kernels[`${kernels}Down`](columns, gained, lost, length, size);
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
  paletteLabel: 'mean / smooth',
  summary: 'Smooths the image with the average of a window around each pixel.',
  help: 'A large window takes no more time than a small one. `pw-blur` gives a softer look. `pw-median` keeps edges sharp.',
  label: AREA_LABEL,
  params: areaParams,
  apply: (image, params, context) =>
    filterByAveraging(image, params, context, {
      simd: suitsSimd(image, params) ? (simd, pass) => meanSimd(simd, pass, params) : undefined,
      plain: (pass, border) => meanPlain(pass, { ...params, ...border }),
    }),
});

import type { Samples } from '../image/pixel-image';
import { withSimd, type Simd } from '../kernels/simd';
import { defineOperation } from '../operation/define';
import {
  AREA_LABEL,
  areaParams,
  filterByAveraging,
  holdsSamples,
  largestOf,
  storeRow,
  type Neighborhood,
  type Pass,
} from './neighborhood';
import { putSlide, rowsOf, slideAlong } from './slide';
import { eachRowOfSums } from './window-sums';

const MAX_SIMD_SUM = 2 ** 30;

function meanSimd(simd: Simd, pass: Pass<Samples>, neighborhood: Neighborhood): void {
  const { areaWidth, areaHeight, border, borderValue } = neighborhood;
  const { source, target } = pass;
  const { width, height, channels } = source;
  const [length, size] = [width * channels, target.BYTES_PER_ELEMENT];
  const across = slideAlong(width, areaWidth, border);
  const down = slideAlong(height, areaHeight, border);

  const columns = simd.put(new Int32Array(length));
  const constant = simd.put(new Int32Array(channels).fill(borderValue * areaHeight));
  const { first, entering, leaving } = putSlide(simd, across, source, columns, constant);
  const repeats = simd.put(Int32Array.from(across.fold(() => 1)));
  const slide = [first, repeats, across.first.length, entering, leaving];
  const [row, sums] = [simd.reserve(length * size), simd.reserve(4 * length)];

  const rowAt = rowsOf(source, borderValue);
  const addRow = (y: number, times: number): void => {
    simd.write(row, rowAt(y));
    simd.call('meanAddRow', columns, row, length, size, times);
  };
  down.fold(() => 1).forEach((times, k) => addRow(down.first[k], times));
  for (let y = 0; y < height; y++) {
    pass.progress(y / height);
    simd.call('meanSumAcross', sums, width, channels, ...slide);
    simd.call('meanDivide', sums, row, length, size, areaWidth * areaHeight);
    simd.read(row, target.subarray(y * length, (y + 1) * length));
    addRow(down.entering[y], 1);
    addRow(down.leaving[y], -1);
  }
}

function meanFilter(pass: Pass, neighborhood: Neighborhood): void {
  const count = neighborhood.areaWidth * neighborhood.areaHeight;
  const suitsSimd = holdsSamples(pass) && count * largestOf(pass.target) < MAX_SIMD_SUM;
  if (suitsSimd && withSimd((simd) => meanSimd(simd, pass, neighborhood))) return;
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
    filterByAveraging(image, params, context, (pass, border) =>
      meanFilter(pass, { ...params, ...border }),
    ),
});

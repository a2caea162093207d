import type { PixelImage, Samples } from '../image/pixel-image';
import { hasSimd, withSimd, type Simd } from '../kernels/simd';
import { simdCost } from '../operation/cost';
import { defineOperation } from '../operation/define';
import { eachSimdRow, paddingCost, planBands } from './bands';
import { fitsColumns, pickFromColumns } from './column-histograms';
import { MedianHistogram } from './histograms';
import {
  AREA_LABEL,
  areaParams,
  filterByPicking,
  largestOf,
  type Neighborhood,
  type Pass,
} from './neighborhood';
import { slideHistogram } from './sliding-histogram';
import { pickFromSmallWindow, SMALL_WINDOW } from './small-window';

type SimdMedian = (simd: Simd, pass: Pass<Samples>, neighborhood: Neighborhood) => void;

/** With fewer samples in the window, comparing them all is quicker than column histograms. */
const MIN_COLUMNS_WINDOW = 81;

const byNetwork: SimdMedian = (simd, pass, neighborhood) => {
  const bands = planBands(pass.source, neighborhood);
  const [side, size] = [neighborhood.areaWidth, pass.target.BYTES_PER_ELEMENT];
  const [length, step, stride] = [bands.rowLength, pass.source.channels, bands.stride].map(
    (samples) => samples * size,
  );
  const sortedStride = 16 * Math.ceil(stride / 16);
  const sorted = simd.reserve(side * sortedStride);
  eachSimdRow(simd, pass, bands, (window, results) =>
    simd.call(
      'medianNetwork',
      window,
      results,
      length,
      step,
      stride,
      sorted,
      sortedStride,
      side,
      size,
    ),
  );
};

const byColumns: SimdMedian = (...job) => pickFromColumns(...job, 'median');
const byComparing: SimdMedian = (...job) => pickFromSmallWindow(...job, 'median');

function hasNetwork({ areaWidth, areaHeight }: Neighborhood): boolean {
  return areaWidth === areaHeight && (areaWidth === 3 || areaWidth === 5);
}

function simdMedianFor(neighborhood: Neighborhood, sampleBytes: number): SimdMedian | undefined {
  const { areaWidth, areaHeight } = neighborhood;
  const count = areaWidth * areaHeight;
  if (hasNetwork(neighborhood)) return byNetwork;
  if (fitsColumns(neighborhood, sampleBytes) && count >= MIN_COLUMNS_WINDOW) return byColumns;
  return count <= SMALL_WINDOW ? byComparing : undefined;
}

function medianFilter(pass: Pass<Samples>, neighborhood: Neighborhood): void {
  const simdMedian = simdMedianFor(neighborhood, pass.target.BYTES_PER_ELEMENT);
  if (simdMedian && withSimd((simd) => simdMedian(simd, pass, neighborhood))) return;
  const rank = (neighborhood.areaWidth * neighborhood.areaHeight - 1) / 2;
  slideHistogram(pass, neighborhood, new MedianHistogram(largestOf(pass.target) + 1, rank));
}

export const median = defineOperation({
  id: 'median',
  summary: 'Removes specks and noise, and keeps edges sharp.',
  help: 'Each sample becomes the middle value of the window around it. 3×3 and 5×5 are by far the quickest; on 8-bit images, windows from 9×9 to 255×255 all take about the same time. Alpha stays as it is.',
  label: AREA_LABEL,
  params: areaParams,
  cost(image: PixelImage, params) {
    if (!hasNetwork(params) || !hasSimd()) return Infinity;
    const side = params.areaWidth;
    return simdCost(side === 3 ? 0.5 : 1.2)(image) + paddingCost(image, side, side);
  },
  apply: (image, params, context) =>
    filterByPicking(image, params, context, (pass, border) =>
      medianFilter(pass, { ...params, ...border }),
    ),
});

import { simdCost } from '../../define/cost';
import { defineOperation } from '../../define/operation';
import type { PixelImage, Samples } from '../../image/pixel-image';
import { largestOf } from '../../image/values';
import { hasSimd, withSimd, type Simd } from '../../kernels/simd';
import { fitsColumns, medianFromBuckets, pickFromColumns } from './internal/column-histograms';
import {
  AREA_LABEL,
  areaParams,
  filterByPicking,
  type Area,
  type Neighborhood,
  type Pass,
} from './internal/neighborhood';
import { eachSimdRow } from './internal/simd-tiles';
import { MedianHistogram, slideHistogram } from './internal/sliding-histogram';
import { isThreeByThree, pickFromSmallWindow, pickFromThreeByThree } from './internal/small-window';
import { paddingCost, planTiles } from './internal/tiles';

type SimdMedian = (simd: Simd, pass: Pass<Samples>, neighborhood: Neighborhood) => void;

/** With fewer samples in the window, comparing them all is quicker than column histograms. */
const MIN_COLUMNS_WINDOW = 81;

const ofFiveByFive: SimdMedian = (simd, pass, neighborhood) => {
  const tiles = planTiles(pass.source, neighborhood);
  const size = pass.target.BYTES_PER_ELEMENT;
  const layout = [
    tiles.rowLength * size,
    pass.source.channels * size,
    tiles.stride * size,
  ] as const;
  const sortedStride = 16 * Math.ceil((tiles.stride * size) / 16);
  const sorted = simd.reserve(5 * sortedStride);
  eachSimdRow(simd, pass, tiles, (window, results) =>
    simd.kernels.median5x5(window, results, ...layout, sorted, sortedStride, size),
  );
};

const ofThreeByThree: SimdMedian = (...job) => pickFromThreeByThree(...job, 'median');
const byColumns: SimdMedian = (...job) => pickFromColumns(...job, 'median');
const byComparing: SimdMedian = (...job) => pickFromSmallWindow(...job, 'median');

function isFiveByFive({ areaWidth, areaHeight }: Area): boolean {
  return areaWidth === 5 && areaHeight === 5;
}

function simdMedianFor(area: Area, sampleBytes: number): SimdMedian | undefined {
  if (isThreeByThree(area)) return ofThreeByThree;
  if (isFiveByFive(area)) return ofFiveByFive;
  if (area.areaWidth * area.areaHeight < MIN_COLUMNS_WINDOW) return byComparing;
  if (!fitsColumns(area)) return undefined;
  return sampleBytes === 1 ? byColumns : medianFromBuckets;
}

function medianFilter(pass: Pass<Samples>, neighborhood: Neighborhood): void {
  const simdMedian = simdMedianFor(neighborhood, pass.target.BYTES_PER_ELEMENT);
  if (simdMedian && withSimd((simd) => simdMedian(simd, pass, neighborhood))) return;
  const rank = (neighborhood.areaWidth * neighborhood.areaHeight - 1) / 2;
  slideHistogram(pass, neighborhood, new MedianHistogram(largestOf(pass.target) + 1, rank));
}

export const median = defineOperation({
  id: 'median',
  paletteLabel: 'median / denoise',
  summary: 'Removes specks and noise, and keeps edges sharp.',
  help: `Each sample is replaced by the middle value of the window around it. The alpha channel is not changed.

Windows of 3×3 and 5×5 are by far the fastest. On 8-bit images, all windows from 9×9 to 255×255 take about the same time. On 16-bit images, the time grows slowly with the window.`,
  label: AREA_LABEL,
  params: areaParams,
  cost(image: PixelImage, params) {
    if (!hasSimd() || !(isThreeByThree(params) || isFiveByFive(params))) return Infinity;
    const side = params.areaWidth;
    return simdCost(side === 3 ? 0.35 : 1.2)(image) + paddingCost(image, side, side);
  },
  apply: (image, params, context) =>
    filterByPicking(image, params, context, (pass, border) =>
      medianFilter(pass, { ...params, ...border }),
    ),
});

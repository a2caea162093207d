import { defineOperation } from '../../define/operation';
import type { Samples } from '../../image/pixel-image';
import { largestOf } from '../../image/values';
import { withSimd } from '../../kernels/simd';
import { fitsColumns, pickFromColumns } from './internal/column-histograms';
import {
  AREA_LABEL,
  areaParams,
  filterByPicking,
  type Neighborhood,
  type Pass,
} from './internal/neighborhood';
import { ModeHistogram, slideHistogram } from './internal/sliding-histogram';
import { pickFromSmallWindow, SMALL_WINDOW } from './internal/small-window';

/** With fewer samples in the window, comparing them all is quicker than column histograms. */
const MIN_COLUMNS_WINDOW = 63;

function oilFilter(pass: Pass<Samples>, neighborhood: Neighborhood): void {
  const count = neighborhood.areaWidth * neighborhood.areaHeight;
  const hasBytes = pass.target.BYTES_PER_ELEMENT === 1;
  const suitsColumns = hasBytes && count >= MIN_COLUMNS_WINDOW && fitsColumns(neighborhood);
  const pick = suitsColumns ? pickFromColumns : pickFromSmallWindow;
  const suitsSimd = suitsColumns || count <= SMALL_WINDOW;
  if (suitsSimd && withSimd((simd) => pick(simd, pass, neighborhood, 'mode'))) return;
  slideHistogram(pass, neighborhood, new ModeHistogram(largestOf(pass.target) + 1));
}

export const oil = defineOperation({
  id: 'oil',
  paletteLabel: 'oil painting',
  summary: 'Flattens detail into patches, like an oil painting.',
  help: 'Each sample is replaced by the most frequent value of the window around it. If several values are equally frequent, the smallest is used. A larger window gives broader strokes. The effect is stronger after `pw-reduce-rgb`. The alpha channel is not changed.',
  label: AREA_LABEL,
  params: areaParams,
  apply: (image, params, context) =>
    filterByPicking(image, params, context, (pass, border) =>
      oilFilter(pass, { ...params, ...border }),
    ),
});

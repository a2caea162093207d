import { defineOperation } from '../../define/operation';
import { applyExtreme, extremeCost } from './internal/extreme';
import { AREA_LABEL, areaParams } from './internal/neighborhood';

export const minimum = defineOperation({
  id: 'minimum',
  paletteLabel: 'minimum / erode',
  summary: 'Grows the dark areas and removes bright specks (erosion).',
  help: 'Each sample is replaced by the smallest value of the window around it. Add `pw-maximum` after this node to bring the remaining shapes back to their size. A large window takes little more time than a small one. The alpha channel is not changed.',
  label: AREA_LABEL,
  params: areaParams,
  cost: extremeCost,
  apply: (image, params, context) => applyExtreme(image, params, context, 'minimum'),
});

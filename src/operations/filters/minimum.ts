import { defineOperation } from '../../define/operation';
import { applyExtreme, extremeCost } from './internal/extreme';
import { AREA_LABEL, areaParams } from './internal/neighborhood';

export const minimum = defineOperation({
  id: 'minimum',
  summary: 'Grows the dark areas and removes bright specks (erosion).',
  help: 'Each sample becomes the smallest of the window around it. Follow it with `pw-maximum` to give the remaining shapes their size back. A large window takes hardly longer than a small one. Alpha stays as it is.',
  label: AREA_LABEL,
  params: areaParams,
  cost: extremeCost,
  apply: (image, params, context) => applyExtreme(image, params, context, 'minimum'),
});

import { defineOperation } from '../../define/operation';
import { applyExtreme, extremeCost } from './internal/extreme';
import { AREA_LABEL, areaParams } from './internal/neighborhood';

export const maximum = defineOperation({
  id: 'maximum',
  summary: 'Grows the bright areas and fills dark specks (dilation).',
  help: 'Each sample becomes the largest of the window around it. Follow it with `pw-minimum` to close gaps and keep the size of the shapes. A large window takes hardly longer than a small one. Alpha stays as it is.',
  label: AREA_LABEL,
  params: areaParams,
  cost: extremeCost,
  apply: (image, params, context) => applyExtreme(image, params, context, 'maximum'),
});

import { defineOperation } from '../../define/operation';
import { applyExtreme, extremeCost } from './internal/extreme';
import { AREA_LABEL, areaParams } from './internal/neighborhood';

export const maximum = defineOperation({
  id: 'maximum',
  paletteLabel: 'maximum / dilate',
  summary: 'Grows the bright areas and fills dark specks (dilation).',
  help: 'Each sample is replaced by the largest value of the window around it. Add `pw-minimum` after this node to close gaps and keep the size of the shapes. A large window takes little more time than a small one. The alpha channel is not changed.',
  label: AREA_LABEL,
  params: areaParams,
  cost: extremeCost,
  apply: (image, params, context) => applyExtreme(image, params, context, 'maximum'),
});

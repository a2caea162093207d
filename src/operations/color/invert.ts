import { defineOperation } from '../../define/operation';
import { mapSamples, mapToType, pointCost, type Curve } from './internal/point';

const negative: Curve = (v, max) => max - v;

export const invert = defineOperation({
  id: 'invert',
  paletteLabel: 'invert / negative',
  summary: 'Makes a negative: black becomes white, and each colour becomes its opposite.',
  help: 'The image keeps its type and its alpha.',
  params: {},
  inPlace: true,
  isRowwise: () => true,
  cost: pointCost,
  apply: (image, _params, { create }) =>
    image.type === 'bilevel'
      ? mapToType(image, negative, 'bilevel', create)
      : mapSamples(image, negative, create),
});

import { defineOperation } from '../../define/operation';
import { toDirect } from '../../image/convert';
import { countSamples } from '../../image/count-samples';
import { mapSamples, type Curve } from './internal/point';

function equalizing(counts: ArrayLike<number>): Curve {
  let total = 0;
  const atOrBelow = Float64Array.from(counts).map((count) => (total += count));
  return (v, max) => Math.floor((max * atOrBelow[v]) / total);
}

export const equalize = defineOperation({
  id: 'equalize',
  paletteLabel: 'equalize contrast',
  summary: 'Raises the contrast by spreading the tones, so that each is about equally common.',
  help: 'It brings out detail in fog and at night, but it also brings out noise. Each channel is treated separately, so colours may shift. `pw-normalize` is gentler, and `pw-clahe` adapts to each part of the image.',
  params: {},
  inPlace: true,
  apply: (image, _params, { create }) =>
    mapSamples(image, countSamples(toDirect(image)).map(equalizing), create),
});

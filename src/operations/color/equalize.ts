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
  summary: 'Spreads the tones so that each is about equally common.',
  help: 'It brings out detail in fog and at night, and noise with it. Each channel is treated by itself, so colours may shift. `pw-normalize` is gentler.',
  params: {},
  inPlace: true,
  apply: (image, _params, { create }) =>
    mapSamples(image, countSamples(toDirect(image)).map(equalizing), create),
});

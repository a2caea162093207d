import { countSamples } from '../analysis/count-samples';
import { toDirect } from '../image/steps';
import { defineOperation } from '../operation/define';
import { mapSamples, type Curve } from './point';

function stretching(counts: Uint32Array): Curve {
  const lowest = counts.findIndex((count) => count > 0);
  const highest = counts.findLastIndex((count) => count > 0);
  return lowest === highest ? (v) => v : (v, max) => ((v - lowest) * max) / (highest - lowest);
}

export const normalize = defineOperation({
  id: 'normalize',
  summary: 'Stretches each channel so that it runs from black to full brightness.',
  help: 'It suits thermal and depth frames, which use little of their range. A channel of one value stays as it is. One stray black and one white pixel leave nothing to stretch: put `pw-median` first, or use `pw-equalize`.',
  params: {},
  inPlace: true,
  apply: (image, _params, { create }) =>
    mapSamples(image, countSamples(toDirect(image)).map(stretching), create),
});

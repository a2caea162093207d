import { defineOperation } from '../../define/operation';
import { toDirect } from '../../image/convert';
import type { PixelImage } from '../../image/pixel-image';
import { findExtremes, type Extremes } from './internal/extremes';
import { mapSamples, pointCost, type Curve } from './internal/point';

function stretching({ lowest, highest }: Extremes): Curve {
  return lowest === highest ? (v) => v : (v, max) => ((v - lowest) * max) / (highest - lowest);
}

export const normalize = defineOperation({
  id: 'normalize',
  summary: 'Stretches each channel so that it runs from black to full brightness.',
  help: 'It suits thermal and depth frames, which use little of their range. A channel of one value stays as it is. One stray black and one white pixel leave nothing to stretch: put `pw-median` first, or use `pw-equalize`.',
  params: {},
  inPlace: true,
  cost: (image: PixelImage) => 1.5 * pointCost(image),
  apply: (image, _params, { create }) =>
    mapSamples(image, findExtremes(toDirect(image)).map(stretching), create),
});

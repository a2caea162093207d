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
  paletteLabel: 'auto contrast',
  summary: 'Raises the contrast, so that each channel runs from black to full brightness.',
  help: `It suits thermal and depth frames, which use only a small part of their range. A channel that has only one value stays as it is.

If the image has even one black and one white pixel, nothing changes. In that case, put \`pw-median\` first to remove such pixels, or use \`pw-equalize\`.`,
  params: {},
  inPlace: true,
  cost: (image: PixelImage) => 1.5 * pointCost(image),
  apply: (image, _params, { create }) =>
    mapSamples(image, findExtremes(toDirect(image)).map(stretching), create),
});

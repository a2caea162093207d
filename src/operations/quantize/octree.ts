import { defineOperation } from '../../define/operation';
import type { PixelImage } from '../../image/pixel-image';
import { roundColor, splitBoxes, type Box, type Cut } from './internal/boxes';
import { sampleColors } from './internal/color-sample';
import { toPalette, unpackColor } from './internal/packed-color';
import { paletteSize } from './internal/params';
import { quantize } from './internal/remap';

/**
 * At the first bit in which the box's colours differ: top bits first, and red, green, blue in turn.
 * A node's eight children thus appear one split at a time, so that any palette size can be filled.
 */
function cutAtFirstBit({ colors }: Box): Cut {
  let differing = 0;
  for (let i = 1; i < colors.length; i++) differing |= colors[i] ^ colors[0];
  const bits = unpackColor(differing).map((part) => 31 - Math.clz32(part));
  const bit = Math.max(...bits);
  const channel = bits.indexOf(bit);
  return {
    normal: [+(channel === 0), +(channel === 1), +(channel === 2)],
    offset: ((unpackColor(colors[0])[channel] >> bit) | 1) << bit,
  };
}

export function octreePalette(rgb: Uint8Array, size: number): Buffer {
  const leaves = splitBoxes(sampleColors(rgb), size, cutAtFirstBit);
  return toPalette(leaves.map(({ mean }) => roundColor(mean)));
}

export const octree = defineOperation({
  id: 'octree',
  paletteLabel: 'colours: octree',
  summary: 'Reduces the number of colours with the octree method.',
  help: `The colours are sorted into a tree by their bits. The tree branches where the error is largest, and each leaf gives the average colour of its pixels. Each pixel then takes the nearest colour.

\`pw-median-cut\` matches the original better, and takes only a little more time.`,
  label: '{paletteSize} colours',
  params: { paletteSize },
  apply: (image: PixelImage, { paletteSize }, context) =>
    quantize(image, (rgb) => octreePalette(rgb, paletteSize), context),
});

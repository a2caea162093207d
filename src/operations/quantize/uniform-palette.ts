import { defineOperation } from '../../define/operation';
import type { PixelImage } from '../../image/pixel-image';
import { paletteOfLevels, type ChannelBits } from './internal/palettes';
import { channelBits, FITS_A_PALETTE } from './internal/params';
import { palettedResult, rgbOf } from './internal/remap';

function joinTopBits(
  rgb: Uint8Array,
  { redBits, greenBits, blueBits }: ChannelBits,
  indices: Uint8Array,
): void {
  for (let i = 0, o = 0; o < indices.length; i += 3, o++) {
    const redGreen = ((rgb[i] >> (8 - redBits)) << greenBits) | (rgb[i + 1] >> (8 - greenBits));
    indices[o] = (redGreen << blueBits) | (rgb[i + 2] >> (8 - blueBits));
  }
}

export const uniformPalette = defineOperation({
  id: 'uniform-palette',
  paletteLabel: 'colours: even',
  summary: 'Reduces the colours to a palette with even steps of red, green and blue.',
  help: `It keeps only the highest bits of each channel. The three numbers of bits may add up to 8 at most. Red is in the highest bits of the palette index. With the defaults, the index is therefore the RGB332 byte that small displays take.

\`pw-ordered-dither\` uses the same palette and hides the bands.`,
  label: '{redBits}-{greenBits}-{blueBits}',
  params: channelBits(6),
  rules: [FITS_A_PALETTE],
  apply: (image: PixelImage, bits, context) =>
    palettedResult(image, { palette: paletteOfLevels(bits) }, context.create, (indices) =>
      joinTopBits(rgbOf(image), bits, indices),
    ),
});

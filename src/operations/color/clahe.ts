import { defineOperation } from '../../define/operation';
import { toDirect, toGray } from '../../image/convert';
import { channelCount, createImage, samplesOf, type PixelImage } from '../../image/pixel-image';
import { number, numbers } from '../../params';
import { shiftBrightness } from './internal/shift-brightness';
import { equalizeTiles } from './internal/tile-equalizer';

export const clahe = defineOperation({
  id: 'clahe',
  paletteLabel: 'local contrast',
  summary: 'Raises the contrast in each part of the image separately (CLAHE).',
  help: `Use it when one image has both dark and bright areas, such as a doorway against the sun or a meter with glare. It also brings out detail in fog and at night.

The image is divided into tiles. Each tile gets its own tone curve, and the curves blend smoothly. In a colour image only the brightness changes, so the colours stay as they are. The settings mean the same as in OpenCV.`,
  label: '{clipLimit}',
  params: {
    clipLimit: number({
      min: 0,
      max: 65536,
      default: 2,
      slider: [1, 10],
      label: 'Contrast limit',
      help: 'Higher values give more contrast and more noise. Values from 2 to 4 suit most images. 0 turns the limit off, which gives the strongest effect.',
    }),
    tiles: numbers({
      integer: true,
      min: 1,
      max: 64,
      minItems: 1,
      maxItems: 2,
      default: 8,
      help: 'The number of tiles across and down. Give one number for both directions, or two numbers such as `16 9`. More tiles bring out smaller details.',
    }),
  },
  apply(input: PixelImage, { clipLimit, tiles: [across, down = across] }, { create, progress }) {
    const image = toDirect(input);
    const settings = { across, down, clipLimit };
    if (channelCount(image) === 1) return equalizeTiles(image, settings, create(image), progress);
    const before = toGray(image);
    const after = equalizeTiles(before, settings, createImage(before), progress);
    const result = create(image);
    shiftBrightness(samplesOf(image), samplesOf(before), samplesOf(after), samplesOf(result));
    return result;
  },
});

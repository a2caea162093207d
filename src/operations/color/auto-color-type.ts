import { defineOperation } from '../../define/operation';
import { narrow, toDirect, toGray } from '../../image/convert';
import {
  bytesPerSample,
  channelCount,
  createImage,
  samplesOf,
  type PixelImage,
  type Samples,
} from '../../image/pixel-image';
import { boolean } from '../../params';
import { indexColors } from './internal/index-colors';
import { mapToType } from './internal/point';

/** A multiple of 257 is the same byte twice. */
function fitsEightBits(bytes: Buffer): boolean {
  for (let i = 0; i < bytes.length; i += 2) if (bytes[i] !== bytes[i + 1]) return false;
  return true;
}

function isGray(rgb: Samples): boolean {
  for (let i = 0; i < rgb.length; i += 3)
    if (rgb[i] !== rgb[i + 1] || rgb[i] !== rgb[i + 2]) return false;
  return true;
}

/** Adding 1 turns 255 and 0 into 0 and 1, so one comparison serves for both. */
function isBlackAndWhite(gray: Samples): boolean {
  for (let i = 0; i < gray.length; i++) if (((gray[i] + 1) & 255) > 1) return false;
  return true;
}

/** Takes each step down that loses nothing, alpha included. */
function toSmallestType(input: PixelImage): PixelImage {
  if (input.type === 'bilevel') return input;
  let image = toDirect(input);
  const planes = image.alpha ? [image.data, image.alpha] : [image.data];
  if (bytesPerSample(image) === 2 && planes.every(fitsEightBits)) image = narrow(image);
  if (channelCount(image) === 3 && isGray(samplesOf(image))) image = toGray(image);
  if (image.type === 'gray8' && isBlackAndWhite(samplesOf(image)))
    return mapToType(image, (v, max) => v / max, 'bilevel', createImage);
  if (image.type !== 'rgb24') return image;
  return input.type === 'paletted8' ? input : (indexColors(image) ?? image);
}

export const autoColorType = defineOperation({
  id: 'auto-color-type',
  paletteLabel: 'smallest type',
  summary: 'Finds the smallest image type that loses nothing, and converts to it.',
  help: 'It tries `bilevel`, `gray8`, `gray16`, `paletted8`, `rgb24` and `rgb48`, in that order. Use it before you save a scan or a screenshot, to get a smaller file.',
  reports: { 'analysis.autoColorType': 'The smallest type that holds every pixel exactly.' },
  params: {
    convert: boolean({
      default: true,
      help: 'If this is off, the node only reports the type and leaves the image as it is.',
    }),
  },
  apply(image, { convert }, context) {
    const smallest = toSmallestType(image);
    context.report('analysis.autoColorType', smallest.type);
    return convert ? smallest : image;
  },
});

// Fewer levels in each channel, spread over the whole range.
import { parameterError } from '../errors';
import { bytesPerSample, maxSample, type ImageType, type PixelImage } from '../image/pixel-image';
import { toGray, toRgb, type Create } from '../image/steps';
import { defineOperation } from '../operation/define';
import { integer } from '../params';
import { mapToType, pointCost } from './point';

const params = {
  bits: integer({
    min: 1,
    max: 15,
    slider: [1, 7],
    help: 'Each bit doubles the levels that are left. At most 7, or 15 for a 16-bit image.',
  }),
};

function keepTopBits(image: PixelImage, bits: number, type: ImageType, create: Create): PixelImage {
  const depth = 8 * bytesPerSample(image);
  if (bits >= depth)
    throw parameterError(
      'bits',
      `a whole number from 1 to ${depth - 1} for an image of ${depth} bits a sample`,
      bits,
    );
  const [top, newMax] = [2 ** bits - 1, maxSample({ type })];
  return mapToType(image, (v) => Math.floor(((v >> (depth - bits)) * newMax) / top), type, create);
}

export const reduceRgb = defineOperation({
  id: 'reduce-rgb',
  summary: 'Leaves only a few levels of red, green and blue, as on a poster.',
  help: 'The result is `rgb24`, or `rgb48` for more than 8 bits. `pw-ordered-dither` hides the bands that this leaves.',
  label: '{bits} bits',
  params,
  inPlace: true,
  cost: (image: PixelImage) => pointCost(image) * (image.type === 'rgb24' ? 1 : 4),
  apply: (image, { bits }, { create }) =>
    keepTopBits(toRgb(image), bits, bits <= 8 ? 'rgb24' : 'rgb48', create),
});

export const reduceGray = defineOperation({
  id: 'reduce-gray',
  summary: 'Leaves only a few shades of gray.',
  help: 'Colour becomes gray first. One bit gives a `bilevel` image. `pw-error-diffusion` hides the bands that this leaves.',
  label: '{bits} bits',
  params,
  inPlace: true,
  cost: pointCost,
  apply(image, { bits }, { create }) {
    const gray = toGray(image);
    return keepTopBits(gray, bits, bits === 1 ? 'bilevel' : gray.type, create);
  },
});

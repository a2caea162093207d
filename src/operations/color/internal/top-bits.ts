// Fewer levels in each channel, spread over the whole range.
import { parameterError } from '../../../errors';
import type { Create } from '../../../image/convert';
import {
  bytesPerSample,
  maxSample,
  type ImageType,
  type PixelImage,
} from '../../../image/pixel-image';
import { integer } from '../../../params';
import { mapToType } from './point';

export const topBitsParams = {
  bits: integer({
    min: 1,
    max: 15,
    slider: [1, 7],
    help: 'Each bit doubles the number of levels: 1 bit gives 2 levels, and 3 bits give 8. The most is 7, or 15 for a 16-bit image.',
  }),
};

export function keepTopBits(
  image: PixelImage,
  bits: number,
  type: ImageType,
  create: Create,
): PixelImage {
  const depth = 8 * bytesPerSample(image);
  if (bits >= depth)
    throw parameterError(
      'bits',
      `a whole number from 1 to ${depth - 1} for an image of ${depth} bits for each channel`,
      bits,
    );
  const [top, newMax] = [2 ** bits - 1, maxSample({ type })];
  return mapToType(image, (v) => Math.floor(((v >> (depth - bits)) * newMax) / top), type, create);
}

// The base of the four conversions to gray and RGB, which differ only in their type and their words.
import { simdCost } from '../../../define/cost';
import { defineOperation, type Operation } from '../../../define/operation';
import { toDirectType } from '../../../image/convert';
import { bytesPerPixel, type ImageType, type PixelImage } from '../../../image/pixel-image';

export function defineConversion(
  type: ImageType,
  paletteLabel: string,
  summary: string,
  help: string,
): Operation<Record<never, never>> {
  const pixelBytes = bytesPerPixel({ type });
  return defineOperation({
    id: `to-${type}`,
    paletteLabel,
    summary,
    help: `${help} An image that is already \`${type}\` passes through unchanged.`,
    params: {},
    isRowwise: () => true,
    cost: (image: PixelImage) =>
      image.type === type ? 0 : simdCost((image.type === 'rgb24' ? 0.15 : 0.5) * pixelBytes)(image),
    workingBytes: ({ data, width, height }) => 2 * data.length + 2 * pixelBytes * width * height,
    apply: (image, _params, { create }) => toDirectType(image, type, create),
  });
}

// The four conversions to gray and RGB, which differ only in their type and their words.
import { bytesPerPixel, type ImageType, type PixelImage } from '../image/pixel-image';
import { simdCost } from '../operation/cost';
import { defineOperation, type Operation } from '../operation/define';
import { toDirectType } from './direct-type';

function defineConversion(
  type: ImageType,
  summary: string,
  help: string,
): Operation<Record<never, never>> {
  const pixelBytes = bytesPerPixel({ type });
  return defineOperation({
    id: `to-${type}`,
    summary,
    help: `${help} An image that is \`${type}\` already passes through.`,
    params: {},
    isRowwise: () => true,
    cost: (image: PixelImage) =>
      image.type === type ? 0 : simdCost((image.type === 'rgb24' ? 0.15 : 0.5) * pixelBytes)(image),
    workingBytes: ({ data, width, height }) => 2 * data.length + 2 * pixelBytes * width * height,
    apply: (image, _params, { create }) => toDirectType(image, type, create),
  });
}

export const toGray8 = defineConversion(
  'gray8',
  'Converts any image to 8-bit gray.',
  'Colours count by their brightness; `pw-rgb-to-gray` takes other weights. If a 16-bit frame uses little of its range, put `pw-normalize` first.',
);

export const toGray16 = defineConversion(
  'gray16',
  'Converts any image to 16-bit gray.',
  'White stays white. The finer steps keep rounding from adding up over a chain of filters.',
);

export const toRgb24 = defineConversion(
  'rgb24',
  'Converts any image to RGB with 8 bits a channel.',
  'A palette is looked up, gray is repeated in all three channels, and 16 bits are rounded to 8.',
);

export const toRgb48 = defineConversion(
  'rgb48',
  'Converts any image to RGB with 16 bits a channel.',
  'White stays white. The finer steps keep rounding from adding up over a chain of filters.',
);

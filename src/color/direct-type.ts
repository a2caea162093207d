import {
  bytesPerSample,
  channelCount,
  createImage,
  type ImageType,
  type PixelImage,
} from '../image/pixel-image';
import { directTypeOf, narrow, toGray, toRgb, widen, type Create } from '../image/steps';

/** 3 for RGB and for a palette's colours, else 1. */
export function directChannels(image: PixelImage): 1 | 3 {
  return channelCount({ type: directTypeOf(image) });
}

/** Changes the channels, then the depth. `type` is gray or RGB; an image that has it passes through. */
export function toDirectType(
  image: PixelImage,
  type: ImageType,
  create: Create = createImage,
): PixelImage {
  const changeChannels = channelCount({ type }) === 1 ? toGray : toRgb;
  if (bytesPerSample(image) === bytesPerSample({ type })) return changeChannels(image, create);
  return (bytesPerSample({ type }) === 2 ? widen : narrow)(changeChannels(image), create);
}

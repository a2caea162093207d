// The conversions through which every operation takes all six types. Each gives back the image
// itself when there is nothing to do, and keeps alpha, dpi and comments.
import { changeDepth, expandPalette, spreadGray } from './convert-samples';
import { copyInto } from './copy';
import { applyTables } from './lookup';
import { fillGray, LUMA_WEIGHTS } from './luma';
import {
  bytesPerSample,
  channelCount,
  createImage,
  directType,
  inheritMetadata,
  paletteOf,
  samplesOf,
  viewSamples,
  type ImageType,
  type PixelImage,
  type Samples,
  type Shape,
} from './pixel-image';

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

/** Where a result is to be written: `createImage`, or an operation's `context.create`. */
export type Create = (shape: Shape & { palette?: Buffer }) => PixelImage;

/** The alpha of `source` at the depth of an image of type `target`. */
export function alphaFor(source: PixelImage, target: Pick<Shape, 'type'>): Buffer | undefined {
  const [from, to] = [bytesPerSample(source), bytesPerSample(target)];
  if (!source.alpha || from === to) return source.alpha;
  const alpha = Buffer.alloc((source.alpha.length / from) * to);
  changeDepth(viewSamples(source.alpha, from), viewSamples(alpha, to));
  return alpha;
}

function convert(
  image: PixelImage,
  type: ImageType,
  create: Create,
  fill: (source: Samples, target: Samples) => void,
): PixelImage {
  const result = create({ type, width: image.width, height: image.height });
  fill(samplesOf(image), samplesOf(result));
  const alpha = alphaFor(image, result);
  return inheritMetadata(alpha ? { ...result, alpha } : result, image);
}

/** The type that `toDirect` gives. */
export function directTypeOf({ type }: Pick<Shape, 'type'>): ImageType {
  return type === 'bilevel' ? 'gray8' : type === 'paletted8' ? 'rgb24' : type;
}

/** `bilevel` becomes `gray8`, and `paletted8` becomes `rgb24`. */
export function toDirect(image: PixelImage, create: Create = createImage): PixelImage {
  if (image.type === 'bilevel') {
    return convert(image, 'gray8', create, (source, target) =>
      applyTables(source, target, [new Uint8Array(256).fill(255, 1)]),
    );
  }
  if (image.type !== 'paletted8') return image;
  return convert(image, 'rgb24', create, (source, target) =>
    expandPalette(source, paletteOf(image), target),
  );
}

export function luma(red: number, green: number, blue: number): number {
  return ((30 * red + 59 * green + 11 * blue + 50) / 100) | 0;
}

/** Gray of the same depth. */
export function toGray(
  image: PixelImage,
  create: Create = createImage,
  weights = LUMA_WEIGHTS,
): PixelImage {
  if (image.type === 'paletted8') {
    const grays = new Uint8Array(256);
    fillGray(paletteOf(image), grays.subarray(0, paletteOf(image).length / 3), weights);
    return convert(image, 'gray8', create, (source, target) =>
      applyTables(source, target, [grays]),
    );
  }
  if (channelCount(image) === 1) return toDirect(image, create);
  return convert(image, directType(1, bytesPerSample(image)), create, (source, target) =>
    fillGray(source, target, weights),
  );
}

/** Colour of the same depth. */
export function toRgb(image: PixelImage, create: Create = createImage): PixelImage {
  if (image.type === 'paletted8' || channelCount(image) === 3) return toDirect(image, create);
  return convert(toDirect(image), directType(3, bytesPerSample(image)), create, spreadGray);
}

/** Gray or RGB at 16 bits. */
export function widen(image: PixelImage, create: Create = createImage): PixelImage {
  if (bytesPerSample(image) === 2) return image;
  const direct = toDirect(image);
  return convert(direct, directType(channelCount(direct), 2), create, changeDepth);
}

/** 16 bits become 8; the other types stay. */
export function narrow(image: PixelImage, create: Create = createImage): PixelImage {
  if (bytesPerSample(image) === 1) return image;
  return convert(image, directType(channelCount(image), 1), create, changeDepth);
}

/** For a result that must not share the input's pixels, though they are the same. */
export function copyPixels(image: PixelImage, create: Create): PixelImage {
  const result = create(image);
  if (result.data !== image.data) copyInto(result.data, 0, image.data);
  return image.alpha ? { ...result, alpha: image.alpha } : result;
}

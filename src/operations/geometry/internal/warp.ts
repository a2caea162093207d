// Bilinear sampling through a projective map, for rotation and perspective.
import type { Context } from '../../../define/context';
import { createAlpha, createImage, type PixelImage, type Size } from '../../../image/pixel-image';
import { placeOnBackground, type Backed } from './background';
import { warpRowPlain } from './warping/plain';
import { rowAt, sizeOf, type Linear, type Projection, type Source } from './warping/projection';
import { warpTiled } from './warping/tiled';

function withFrame(source: Source): PixelImage {
  const { image, frame } = source;
  if (!frame) return image;
  const canvas = { left: -1, top: -1, ...sizeOf(source) };
  return placeOnBackground({ image, ...frame }, canvas, createImage);
}

function warpSource(
  source: Source,
  projection: Projection,
  size: Size,
  context: Context,
): PixelImage {
  const result = context.create({ type: source.image.type, ...size });
  if (warpTiled(source, projection, result, context.progress)) return result;
  const image = withFrame(source);
  if (image.alpha) result.alpha = createAlpha(result);
  for (let y = 0; y < size.height; y++) {
    context.progress(y / size.height);
    warpRowPlain(image, rowAt(y, projection, source), result, y);
  }
  return result;
}

/** `image` is gray or RGB. Outside it, its edge repeats. */
export function warp(
  image: PixelImage,
  projection: Projection,
  size: Size,
  context: Context,
): PixelImage {
  return warpSource({ image }, projection, size, context);
}

/** A frame of background becomes the edge that repeats, and the image fades into it over one pixel. */
export function warpOnBackground(
  { image, ...frame }: Backed,
  { u, v, w }: Projection,
  size: Size,
  context: Context,
): PixelImage {
  const plusOne = ([a, b, c]: Linear): Linear => [a + w[0], b + w[1], c + w[2]];
  return warpSource({ image, frame }, { u: plusOne(u), v: plusOne(v), w }, size, context);
}

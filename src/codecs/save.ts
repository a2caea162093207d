// Saving on the calling thread, in the same steps for every format.
import { PixelwireError } from '../errors';
import { toPixelImage } from '../image/input';
import type { PixelImage, Size } from '../image/pixel-image';
import { crop } from '../operations/geometry/crop';
import { resample } from '../operations/geometry/resample';
import { parseParams } from '../params';
import { unsupported, type Codec, type Metadata, type Progress } from './codec';
import { describeFile, type ImageInfo } from './load';
import { cropParams, saveParams, sizeLimitParams } from './params';
import { cropOf, fitWithin, LOAD_SCALING } from './plan';

export interface Saved {
  bytes: Buffer;
  info: ImageInfo;
}

const isSameSize = (a: Size, b: Size): boolean => a.width === b.width && a.height === b.height;

export function checkImageCount(codec: Codec, count: number): void {
  if (count === 0)
    throw new PixelwireError('PW_INPUT', 'expected an image to save, got an empty list');
  if (count > 1 && !codec.savesMany)
    throw unsupported(
      `saving ${count} images as one ${codec.name} file`,
      'TIFF, GIF and WebP can hold several',
    );
}

/** The part of the image to save, at the size and with the metadata to save. */
export function imageToSave(input: unknown, given: object): PixelImage {
  const params = parseParams({ params: { ...cropParams, ...saveParams } }, given);
  const whole = toPixelImage(input);
  const area = cropOf(whole, params);
  const size = fitWithin(area, params.maxWidth, params.maxHeight);
  const part = isSameSize(area, whole) ? { ...whole } : crop(whole, area);
  const image = isSameSize(size, part) ? part : resample(part, { ...size, ...LOAD_SCALING });
  const x = params.dpiX ?? image.dpi?.x ?? params.dpiY;
  const y = params.dpiY ?? image.dpi?.y ?? params.dpiX;
  if (x && y) image.dpi = { x, y };
  if (params.comments) image.comments = params.comments;
  return image;
}

/** Whether these parameters save less than the whole image at its own size. */
export function cropsOrScales(params: Record<string, unknown>): boolean {
  return Object.keys({ ...cropParams, ...sizeLimitParams }).some(
    (key) => params[key] !== undefined,
  );
}

export function metadataOf({ dpi, comments, exif }: PixelImage): Metadata {
  return { dpi, comments, exif };
}

/** Encodes without sharp. */
export function saveImages(
  codec: Codec,
  inputs: readonly unknown[],
  params: object = {},
  progress?: Progress,
): Saved {
  if (!codec.encode) throw unsupported(`saving as ${codec.name}`, 'that format is only read');
  checkImageCount(codec, inputs.length);
  const images = inputs.map((input) => imageToSave(input, params));
  const bytes = codec.encode(images, parseParams({ params: codec.saveParams }, params), progress);
  return { bytes, info: describeFile(codec, images[0], images.length, bytes) };
}

// Loading on the calling thread, in the same steps for every format.
import { parameterError, toPixelwireError, type PixelwireError } from '../errors';
import {
  checkShape,
  dataBytes,
  inheritMetadata,
  isSide,
  type ImageType,
  type PixelImage,
  type Shape,
} from '../image/pixel-image';
import { checkJobBytes } from '../limits';
import { crop } from '../operations/geometry/crop';
import { axesOf, orient } from '../operations/geometry/internal/orient';
import { resample } from '../operations/geometry/resample';
import { parseParams } from '../params';
import {
  damaged,
  suggestFileType,
  type Codec,
  type Decoded,
  type ImageFile,
  type ImageHeader,
  type LoadPlan,
  type Metadata,
} from './codec';
import { cropParams, loadParams } from './params';
import { planLoad, type LoadValues } from './plan';

/** `msg.imageInfo`. A format may add facts of its own. */
export interface ImageInfo extends Metadata {
  format: string;
  mimeType: string;
  extension: string;
  width: number;
  height: number;
  type: ImageType;
  /** Pages, frames or renditions in the file. */
  count: number;
  truncated?: boolean;
  [detail: string]: unknown;
}

export interface Loaded {
  image: PixelImage;
  info: ImageInfo;
}

/** One image of a file, checked against the limits and ready to decode. */
export interface Pending {
  index: number;
  plan: LoadPlan;
  /** Of the upright picture. */
  metadata: Metadata;
  /** What the header says of the upright picture, before any crop or scaling. */
  info: ImageInfo;
}

export function describeFile(codec: Codec, shape: Shape, count: number, bytes: Buffer): ImageInfo {
  const { width, height, type } = shape;
  const { mimeType, extension } = suggestFileType(codec, shape, bytes);
  return { format: codec.id, mimeType, extension, width, height, type, count };
}

export function decodeError(codec: Codec, error: unknown): PixelwireError {
  return toPixelwireError(error, 'PW_DECODE', `this ${codec.name} file is damaged: `);
}

function uprightMetadata({ dpi, comments }: ImageHeader, swap: boolean): Metadata {
  const metadata: Metadata = {};
  if (dpi && dpi.x > 0 && dpi.y > 0 && dpi.x + dpi.y < Infinity)
    metadata.dpi = swap ? { x: dpi.y, y: dpi.x } : dpi;
  if (comments?.length) metadata.comments = comments;
  return metadata;
}

function parseLoadParams(given: object): LoadValues {
  return parseParams({ params: { ...cropParams, ...loadParams } }, given);
}

export type Selection = 'one' | 'all' | 'header';

/** Reads the headers of the wanted images, and no pixels. */
export function openFile(
  codec: Codec,
  bytes: Buffer,
  given: object,
  selection: Selection,
): { file: ImageFile; pending: Pending[] } {
  const params = parseLoadParams(given);
  const file = codec.open(bytes, parseParams({ params: codec.loadParams }, given));
  if (!isSide(file.count)) throw damaged(codec.name, 'it holds no image');
  if (selection !== 'all' && params.imageIndex >= file.count) {
    throw parameterError(
      'imageIndex',
      `a whole number from 0 to ${file.count - 1} for this file`,
      params.imageIndex,
    );
  }
  let totalBytes = 0;
  const indices = selection === 'all' ? Array(file.count).keys() : [params.imageIndex];
  const pending = Array.from(indices, (index): Pending => {
    const header = file.header(index);
    const { type, width, height } = header;
    if (!isSide(width) || !isSide(height))
      throw damaged(codec.name, `its size is ${width}×${height}`);
    const plan = planLoad(header, params);
    if (selection !== 'header') {
      checkShape(header);
      totalBytes += dataBytes({ type, ...plan.size });
      checkJobBytes(totalBytes + dataBytes(header), `loading this ${codec.name} file`);
    }
    const { swap } = axesOf(plan.orientation);
    const metadata = uprightMetadata(header, swap);
    const upright = swap ? { type, width: height, height: width } : header;
    return {
      index,
      plan,
      metadata,
      info: { ...header.details, ...describeFile(codec, upright, file.count, bytes), ...metadata },
    };
  });
  return { file, pending };
}

/** Joins a finished picture with what its header said. */
export function toLoaded(
  picture: PixelImage,
  { info, metadata }: Pending,
  truncated?: boolean,
): Loaded {
  const { type, width, height } = picture;
  return {
    image: inheritMetadata(picture, metadata),
    info: { ...info, type, width, height, ...(truncated && { truncated }) },
  };
}

function followPlan(
  { image: stored, origin = [0, 0] }: Decoded,
  { region, orientation, size }: LoadPlan,
): PixelImage {
  let image = stored;
  if (image.width !== region.width || image.height !== region.height) {
    image = crop(image, { ...region, left: region.left - origin[0], top: region.top - origin[1] });
  }
  image = orient(image, orientation);
  return image.width === size.width && image.height === size.height
    ? image
    : resample(image, { ...size, filter: 'lanczos3' });
}

/** Crops and scales an image that came already decoded, as a load would. */
export function fitAsLoaded(image: PixelImage, params: object): PixelImage {
  return followPlan({ image }, planLoad(image, parseLoadParams(params)));
}

export function readInfo(codec: Codec, bytes: Buffer, params: object = {}): ImageInfo {
  try {
    return openFile(codec, bytes, params, 'header').pending[0].info;
  } catch (error) {
    throw decodeError(codec, error);
  }
}

/** Decodes the image at `imageIndex`, or all of them, without sharp. */
export function loadImages(
  codec: Codec,
  bytes: Buffer,
  params: object = {},
  selection: 'one' | 'all' = 'one',
): Loaded[] {
  try {
    const { file, pending } = openFile(codec, bytes, params, selection);
    return pending.map((each) => {
      const decoded = file.decode(each.index, each.plan);
      return toLoaded(followPlan(decoded, each.plan), each, decoded.truncated);
    });
  } catch (error) {
    throw decodeError(codec, error);
  }
}

// Loading on the calling thread, in the same steps for every format.
import type { CallOptions } from '../define/context';
import { parameterError, toPixelwireError, type PixelwireError } from '../errors';
import type { Excerpt, Needs } from '../image/excerpt';
import {
  checkShape,
  dataBytes,
  inheritMetadata,
  isSide,
  type ImageType,
  type PixelImage,
  type Shape,
  type Size,
} from '../image/pixel-image';
import type { SampleRange } from '../image/sample-range';
import { checkJobBytes } from '../limits';
import { axesOf } from '../operations/geometry/internal/orient';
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
  type StoredProfile,
} from './codec';
import { applyProfile, planColors, type ProfileReport } from './color-plan';
import { describePhoto, type PhotoFacts } from './exif/facts';
import { keptBlock } from './exif/keep';
import { cutAndOrient, followPlan } from './follow-plan';
import { cropParams, loadParams } from './params';
import { planLoad, stretched, stretchOf, type LoadValues } from './plan';
import { stepOf } from './shared/progress';

/** `msg.imageInfo`. A format may add facts of its own. */
export interface ImageInfo extends Omit<Metadata, 'exif'>, PhotoFacts {
  format: string;
  mimeType: string;
  extension: string;
  width: number;
  height: number;
  type: ImageType;
  /** Pages, frames or renditions in the file. */
  count: number;
  truncated?: boolean;
  colorProfile?: ProfileReport;
  /** For signed and floating-point samples: the stored values that black and white stand for. */
  range?: SampleRange;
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
  /** What narrowed the plan, if anything did. */
  needs?: Needs;
  /** The decoded pixels still need `applyProfile` with this. */
  profile?: StoredProfile;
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

/** The size and metadata of the whole picture, once it is upright and its pixels are square. */
function uprightPicture(
  header: ImageHeader,
  { orientation }: LoadPlan,
  params: LoadValues,
): { shape: Shape; metadata: Metadata } {
  const { type, width, height, dpi, comments, frameDelay, loopCount } = header;
  const { swap } = axesOf(orientation);
  const stretch = stretchOf(header, params);
  const metadata: Metadata = {};
  if (dpi && dpi.x > 0 && dpi.y > 0 && dpi.x + dpi.y < Infinity) {
    const finest = Math.max(dpi.x, dpi.y);
    if (stretch.x !== stretch.y) metadata.dpi = { x: finest, y: finest };
    else metadata.dpi = swap ? { x: dpi.y, y: dpi.x } : dpi;
  }
  if (comments?.length) metadata.comments = comments;
  if (frameDelay !== undefined) metadata.frameDelay = frameDelay;
  if (loopCount !== undefined) metadata.loopCount = loopCount;
  const size = stretched(swap ? { width: height, height: width } : header, stretch);
  return { shape: { type, ...size }, metadata };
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
  needsOf?: (size: Size) => Needs | undefined,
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
    let plan = planLoad(header, params);
    const needs = needsOf?.(plan.size);
    if (needs) plan = planLoad(header, params, needs);
    if (selection !== 'header') {
      checkShape(header);
      totalBytes += dataBytes({ type, ...plan.size });
      checkJobBytes(totalBytes + dataBytes(header), `loading this ${codec.name} file`);
    }
    const { shape, metadata } = uprightPicture(header, plan, params);
    const { report, convertInks, profile } = planColors(header, params.colorProfile);
    const exif = params.keepExif && header.exif && keptBlock(header.exif);
    return {
      index,
      // A profile mixes the channels, so the stored brightness is not that of the result.
      plan: { ...plan, convertInks, isLumaEnough: plan.isLumaEnough && !profile && !convertInks },
      needs,
      profile,
      metadata: exif ? { ...metadata, exif } : metadata,
      info: {
        ...header.details,
        ...describeFile(codec, shape, file.count, bytes),
        ...metadata,
        ...(header.exif && describePhoto(header.exif)),
        ...(report && { colorProfile: report }),
      },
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

/** Crops and scales an image that came already decoded, as a load would. */
export function fitAsLoaded(image: PixelImage, params: object): PixelImage {
  const values = parseLoadParams(params);
  const plan = planLoad(image, values);
  const { dpi } = uprightPicture({ ...image, exif: undefined }, plan, values).metadata;
  return { ...followPlan({ image }, plan), ...(dpi && { dpi }) };
}

export function readInfo(codec: Codec, bytes: Buffer, params: object = {}): ImageInfo {
  try {
    return openFile(codec, bytes, params, 'header').pending[0].info;
  } catch (error) {
    throw decodeError(codec, error);
  }
}

export type LoadOptions = Pick<CallOptions, 'onProgress' | 'onWarning' | 'allocate'>;

/** Says so if the colours of this image may be wrong. */
export function warnOfProfile({ info }: Pending, { onWarning }: LoadOptions): void {
  const problem = info.colorProfile?.problem;
  if (problem) onWarning?.(`The file's colour profile was not applied, because ${problem}.`);
}

function decodePending(file: ImageFile, pending: Pending, options: LoadOptions): Decoded {
  const { onProgress: progress, onWarning: warn, allocate } = options;
  warnOfProfile(pending, options);
  return file.decode(pending.index, { ...pending.plan, progress, warn, allocate });
}

function loadPending(file: ImageFile, pending: Pending, options: LoadOptions): Loaded {
  const decoded = decodePending(file, pending, options);
  const picture = applyProfile(followPlan(decoded, pending.plan), pending.profile);
  const loaded = toLoaded(picture, pending, decoded.truncated);
  if (decoded.range) loaded.info.range = decoded.range;
  return loaded;
}

/** Decodes the image at `imageIndex`, or all of them, without sharp. */
export function loadImages(
  codec: Codec,
  bytes: Buffer,
  params: object = {},
  selection: 'one' | 'all' = 'one',
  options: LoadOptions = {},
): Loaded[] {
  try {
    const { file, pending } = openFile(codec, bytes, params, selection);
    return pending.map((each, done) => {
      const onProgress = stepOf(options.onProgress, done, pending.length);
      return loadPending(file, each, { ...options, onProgress });
    });
  } catch (error) {
    throw decodeError(codec, error);
  }
}

/**
 * Decodes only what `needsOf` asks of the picture, with the default parameters. `info` still
 * describes the whole picture. There is no `excerpt` if all of it is needed.
 */
export function loadExcerpt(
  codec: Codec,
  bytes: Buffer,
  needsOf: (size: Size) => Needs | undefined,
  options: LoadOptions,
): Loaded & { excerpt?: Excerpt } {
  try {
    const {
      file,
      pending: [first],
    } = openFile(codec, bytes, {}, 'one', needsOf);
    if (!first.needs) return loadPending(file, first, options);
    const { plan } = first;
    const { image, excerpt } = cutAndOrient(decodePending(file, first, options), plan);
    const { width, height } = first.info;
    const [left, top] = [excerpt.left + plan.crop.left, excerpt.top + plan.crop.top];
    const loaded = toLoaded(applyProfile(image, first.profile), first);
    const type = plan.isLumaEnough && image.type === 'gray8' ? first.info.type : image.type;
    return {
      image: loaded.image,
      info: { ...loaded.info, type, width, height },
      excerpt: { ...excerpt, whole: { width, height }, left, top },
    };
  } catch (error) {
    throw decodeError(codec, error);
  }
}

import { PixelwireError } from '../errors';
import type { CheckedBitmap } from '../image/bitmap';
import type { Metadata, PixelImage, Shape, Size } from '../image/pixel-image';
import type { SampleRange } from '../image/sample-range';
import type { Orientation } from '../operations/geometry/internal/orient';
import {
  checkKeys,
  type ParamSpecs,
  type ParamValues,
  type Point,
  type Rectangle,
} from '../params';
import type { FieldTree } from './exif/fields';
import type { InkConverter } from './shared/cmyk';

/** Takes 0..1. */
export type Progress = (fraction: number) => void;

export type { Metadata };

/** A colour space by its numbers in ITU-T H.273. */
export interface CodePoints {
  primaries: number;
  transfer: number;
}

/** What a file says of its colours: an ICC profile, code points, or why its profile cannot be read. */
export type StoredProfile = Buffer | CodePoints | { problem: string };

/** What is known of one image of a file before any pixel is read. Size and dpi are as stored. */
export interface ImageHeader extends Shape, Omit<Metadata, 'exif'> {
  orientation?: Orientation;
  /** The width of a pixel divided by its height, in a file that gives this and no dpi. */
  pixelAspect?: number;
  /** With a profile, a load may change the decoded pixels in place. */
  profile?: StoredProfile;
  /** The file holds inks, which the decoder turns into RGB with the plan's `convertInks`. */
  isCmyk?: boolean;
  exif?: FieldTree;
  /** Facts of this format for `msg.imageInfo`, such as Palm's `transparencyIndex`. */
  details?: Record<string, string | number | boolean>;
}

/** What a load is to give, in the order it is done: orient, crop, scale. */
export interface LoadPlan {
  orientation: Orientation;
  /** In the upright picture. */
  crop: Rectangle;
  /** The same rectangle in the stored picture: a decoder may skip what lies outside. */
  region: Rectangle;
  /** The size of the result. */
  size: Size;
  /** The pixels are only being made square, so a 1-bit or paletted picture keeps its type. */
  keepsType?: boolean;
  /** Give what there is of a picture that is cut short, instead of an error. */
  keepTruncated: boolean;
  /** A decoder may divide both sides by any power of two up to this, if that saves it work. */
  maxReduction: number;
  /** A reduced picture may lose fine detail. Otherwise a decoder reduces only while a scaled result stays at 40 dB. */
  isRoughEnough?: boolean;
  /** A decoder may give the brightness alone, as `gray8`. */
  isLumaEnough: boolean;
  /** Takes the place of `cmykToRgb` where the file's colour profile applies. */
  convertInks?: InkConverter;
  /** A decoder calls it with 0..1 now and then. It throws if the work was aborted. */
  progress?: Progress;
  /** Tells the user of something that the picture lacks. */
  warn?: (text: string) => void;
  /** Offers memory with any content for the decoded pixels, which saves a copy. It may have none. */
  allocate?: (bytes: number) => Buffer | undefined;
}

export interface Decoded {
  /** As stored, not turned: the whole picture, or a part that covers the plan's `region`. */
  image: PixelImage;
  /** Where that part starts, in the full-size picture. */
  origin?: Point;
  /** Each pixel stands for a square with this side, counted from `origin`. By default 1. */
  reduction?: number;
  truncated?: boolean;
  /** For signed and floating-point samples. */
  range?: SampleRange;
}

/** An opened file. `header` is checked against the limits before `decode` is called. */
export interface ImageFile {
  /** Pages, frames or renditions. */
  count: number;
  header(index: number): ImageHeader;
  decode(index: number, plan: LoadPlan): Decoded;
}

export interface NativePicture {
  bitmap: CheckedBitmap;
  truncated?: boolean;
}

/**
 * A path through sharp, which has threads of its own. It runs on the main thread only, since
 * ending a worker in the middle of native work can end the process: so it must not loop over pixels.
 */
export interface NativeCodec<Save> {
  isAvailable(): boolean;
  /** Whether to leave this file to `ImageFile.decode`, without loading sharp. It is quick, and never throws. */
  declinesToLoad?(bytes: Buffer): boolean;
  /** The finished picture, oriented, cropped and scaled; or undefined to leave this file to `ImageFile.decode`. */
  decode(bytes: Buffer, index: number, plan: LoadPlan): Promise<NativePicture | undefined>;
  /** Converts to what `encode` takes, in a worker. Opaque `gray8` and `rgb24` images skip it. */
  prepare(image: PixelImage, params: Save): CheckedBitmap;
  /** Whether to leave saving with these parameters to `Codec.encode`. */
  declinesToSave?(params: Save): boolean;
  encode(bitmap: CheckedBitmap, metadata: Metadata, params: Save): Promise<Buffer>;
}

export interface Codec<Load extends ParamSpecs = ParamSpecs, Save extends ParamSpecs = ParamSpecs> {
  /** The `format` in parameters and `msg.imageInfo`. The node's type is `pw-<id>`. */
  id: string;
  /** As people write it: "JPEG". */
  name: string;
  /** With the dot; the usual one first. */
  extensions: readonly string[];
  /** The usual one first. */
  mimeTypes: readonly string[];
  /** A sentence each, for the help. A format that cannot be saved has no `writes`. */
  reads: string;
  writes?: string;
  /** This format's own parameters. */
  loadParams: Load;
  saveParams: Save;
  /** Whether an array of images saves as one file. */
  savesMany?: boolean;
  /** The format has no signature, so `matches` is a guess and is asked last. */
  hasNoSignature?: boolean;
  /** Whether `decode` saves work on this file when its plan asks for less. It is quick, and never throws. */
  decodesLess?(bytes: Buffer): boolean;
  /** Looks at the first bytes only, and never throws. */
  matches(bytes: Buffer): boolean;
  /** The extension and MIME type for a file of this image, where they depend on it. */
  suggest?(
    image: Shape & { alpha?: unknown },
    bytes?: Buffer,
  ): { extension: string; mimeType: string };
  /** Loads what `open` or `encode` needs and cannot load synchronously. Each of them waits for it. */
  ready?(purpose: 'probe' | 'load' | 'save'): Promise<void>;
  /** Reads the structure and no pixels. */
  open(bytes: Buffer, params: ParamValues<Load>): ImageFile;
  /** Takes all six types, with the dpi and comments to write. Gets one image unless `savesMany`. */
  encode?(images: PixelImage[], params: ParamValues<Save>, progress?: Progress): Buffer;
  native?: NativeCodec<ParamValues<Save>>;
}

type Optional = 'mimeTypes' | 'reads' | 'loadParams' | 'saveParams';
type NoParams = Record<never, never>;

/** Declares a file format. */
export function defineCodec<
  const Load extends ParamSpecs = NoParams,
  const Save extends ParamSpecs = NoParams,
>(declared: Omit<Codec<Load, Save>, Optional> & Partial<Pick<Codec<Load, Save>, Optional>>): Codec {
  const codec = { mimeTypes: [], reads: '', loadParams: {}, saveParams: {}, ...declared };
  checkKeys(codec.id, { ...codec.loadParams, ...codec.saveParams });
  return codec as unknown as Codec;
}

/** An opened file of a format that holds one image. */
export function singleImage(header: ImageHeader, decode: (plan: LoadPlan) => Decoded): ImageFile {
  return { count: 1, header: () => header, decode: (_, plan) => decode(plan) };
}

/** The extension and MIME type that suit an image in this format. */
export function suggestFileType(
  codec: Codec,
  image: Shape,
  bytes?: Buffer,
): { extension: string; mimeType: string } {
  return (
    codec.suggest?.(image, bytes) ?? {
      extension: codec.extensions[0],
      mimeType: codec.mimeTypes[0] ?? 'application/octet-stream',
    }
  );
}

/** `damaged('PNG', 'it ends inside the pixel data')` */
export function damaged(format: string, problem: string): PixelwireError {
  return new PixelwireError('PW_DECODE', `this ${format} file is damaged: ${problem}`);
}

/** `unsupported('TIFF with JBIG compression')` */
export function unsupported(what: string, wayOut?: string): PixelwireError {
  return new PixelwireError(
    'PW_UNSUPPORTED',
    `${what} is not supported${wayOut ? `; ${wayOut}` : ''}`,
  );
}

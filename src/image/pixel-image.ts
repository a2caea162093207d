import { describe, parameterError, PixelwireError } from '../errors';
import { checkJobBytes, checkPixels } from '../limits';
import type { ImageType, Metadata, PixelImage, Samples, Shape } from './types';

export type * from './types';

const TYPES: Record<ImageType, { channels: 1 | 3; bits: 1 | 8 | 16 }> = {
  bilevel: { channels: 1, bits: 1 },
  gray8: { channels: 1, bits: 8 },
  gray16: { channels: 1, bits: 16 },
  paletted8: { channels: 1, bits: 8 },
  rgb24: { channels: 3, bits: 8 },
  rgb48: { channels: 3, bits: 16 },
};

export const IMAGE_TYPES = Object.keys(TYPES) as readonly ImageType[];

type Typed = Pick<Shape, 'type'>;

export function isImageType(value: unknown): value is ImageType {
  return IMAGE_TYPES.includes(value as ImageType);
}

function factsOf(type: ImageType): (typeof TYPES)[ImageType] {
  const facts = TYPES[type];
  if (facts?.bits) return facts;
  throw new PixelwireError(
    'PW_INPUT',
    `expected a PixelImage, got one of the type ${describe(type)}; toPixelImage and decode convert other forms`,
  );
}

export function channelCount({ type }: Typed): 1 | 3 {
  return factsOf(type).channels;
}

export function bitsPerPixel({ type }: Typed): number {
  return factsOf(type).channels * factsOf(type).bits;
}

export function maxSample({ type }: Typed): number {
  return 2 ** factsOf(type).bits - 1;
}

export function bytesPerSample({ type }: Typed): 1 | 2 {
  return factsOf(type).bits === 16 ? 2 : 1;
}

export function maxAlpha(image: Typed): number {
  return bytesPerSample(image) === 2 ? 65535 : 255;
}

export function bytesPerPixel(image: Typed): number {
  return channelCount(image) * bytesPerSample(image);
}

export function dataBytes(shape: Shape): number {
  return shape.width * shape.height * bytesPerPixel(shape);
}

/** The gray or RGB type with these channels and bytes a sample. */
export function directType(channels: number, sampleBytes: number): ImageType {
  if (channels === 1) return sampleBytes === 2 ? 'gray16' : 'gray8';
  return sampleBytes === 2 ? 'rgb48' : 'rgb24';
}

export function describeShape({ type, width, height }: Shape): string {
  return `${width}×${height} ${type}`;
}

export function isSide(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 1;
}

/** Refuses a shape that is wrong or over the limits. */
export function checkShape(shape: Shape): void {
  const { type, width, height } = shape;
  if (!isImageType(type)) throw parameterError('type', `one of ${IMAGE_TYPES.join(', ')}`, type);
  if (!isSide(width) || !isSide(height)) {
    throw new PixelwireError(
      'PW_PARAMETER',
      `width and height must be whole numbers from 1, got ${describe(width)} and ${describe(height)}`,
    );
  }
  checkPixels(width, height);
  checkJobBytes(dataBytes(shape), `a ${describeShape(shape)} image`);
}

/** A black image. A `paletted8` one starts with black as its only colour. */
export function createImage(shape: Shape & { palette?: Buffer }): PixelImage {
  checkShape(shape);
  const { type, width, height } = shape;
  const image: PixelImage = { type, width, height, data: Buffer.alloc(dataBytes(shape)) };
  if (type === 'paletted8')
    image.palette = shape.palette ? Buffer.from(shape.palette) : Buffer.alloc(3);
  return image;
}

/** A transparent alpha plane that suits this shape. */
export function createAlpha(shape: Shape): Buffer {
  return Buffer.alloc(shape.width * shape.height * bytesPerSample(shape));
}

/** Whether an alpha plane of either depth hides nothing: its first byte is 255, and each equals the next. */
export function isOpaque(alpha: Buffer): boolean {
  return alpha[0] === 255 && alpha.subarray(1).equals(alpha.subarray(0, -1));
}

/** The same memory as a Buffer. */
export function bufferOf(view: ArrayBufferView): Buffer {
  return Buffer.from(view.buffer, view.byteOffset, view.byteLength);
}

/** The same memory as samples. Inside an operation or a codec, 16-bit data is always aligned. */
export function viewSamples(bytes: Buffer, sampleBytes: number): Samples {
  return sampleBytes === 2
    ? new Uint16Array(bytes.buffer, bytes.byteOffset, bytes.length / 2)
    : new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function samplesOf(image: PixelImage): Samples {
  return viewSamples(image.data, bytesPerSample(image));
}

export function alphaOf(image: PixelImage): Samples | undefined {
  return image.alpha && viewSamples(image.alpha, bytesPerSample(image));
}

/** The palette of a `paletted8` image. */
export function paletteOf(image: PixelImage): Buffer {
  if (!image.palette)
    throw new PixelwireError('PW_INPUT', `expected a palette on this ${image.type} image`);
  return image.palette;
}

/** Rounds half up, then clips to 0..max. */
export function roundSample(value: number, max: number): number {
  return value >= max ? max : value > 0 ? Math.floor(value + 0.5) : 0;
}

/** Gives `target` the metadata of `source`, where it has none of its own. */
export function inheritMetadata(target: PixelImage, source: Metadata): PixelImage {
  const image = { ...target };
  if (source.dpi) image.dpi ??= { ...source.dpi };
  if (source.comments?.length) image.comments ??= [...source.comments];
  if (source.exif) image.exif ??= source.exif;
  if (source.frameDelay !== undefined) image.frameDelay ??= source.frameDelay;
  if (source.loopCount !== undefined) image.loopCount ??= source.loopCount;
  return image;
}

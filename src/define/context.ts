import { throwIfAborted } from '../errors';
import type { Create } from '../image/convert';
import type { Excerpt } from '../image/excerpt';
import {
  bytesPerSample,
  checkShape,
  createImage,
  dataBytes,
  type PixelImage,
  type RgbaView,
  type Shape,
} from '../image/pixel-image';

export interface RunOptions {
  signal?: AbortSignal;
  /** Called with 0..1 during long work. */
  onProgress?: (fraction: number) => void;
  /** Gets what an operation finds beside its result, under the message property that its node sets. */
  onReport?: (property: string, value: unknown) => void;
  /** Gets a sentence about something that did not stop the work, but may not be what was meant. */
  onWarning?: (text: string) => void;
}

export interface CallOptions extends RunOptions {
  /** An image of the result's size and type, to write into instead of a new one. */
  output?: PixelImage | RgbaView;
  /** Offers aligned memory for a result's pixels, where the size is not known beforehand. */
  allocate?: (bytes: number) => Buffer | undefined;
  /** @internal The input was decoded only as far as the operation's `needs` say. */
  excerpt?: Excerpt;
}

/** What an operation's function gets beside its input and parameters. */
export interface Context {
  /** The image to write the result into: the caller's `output` if it fits, so it may hold anything. */
  create: Create;
  /** Tells how far the work is, 0..1, and throws if it was aborted. Call it every row or so. */
  progress: (fraction: number) => void;
  /** Sets a message property beside the result, such as `diffusion`. */
  report: (property: string, value: unknown) => void;
  /** Tells the user of something that does not stop the work. A node logs each text once. */
  warn: (text: string) => void;
  /** For an operation with `needs`: where its input lies, if that is not the whole picture. */
  excerpt?: Excerpt;
}

export function createContext(
  { signal, onProgress, onReport, onWarning, allocate, excerpt }: CallOptions,
  output?: PixelImage,
): Context {
  let unused = output;
  function takeOutput(shape: Shape): Buffer | undefined {
    const data =
      unused?.type === shape.type && unused.width === shape.width ? unused.data : undefined;
    if (data?.length !== dataBytes(shape) || data.byteOffset % bytesPerSample(shape) !== 0)
      return undefined;
    unused = undefined;
    return data;
  }
  return {
    create(shape) {
      checkShape(shape);
      const { type, width, height, palette = Buffer.alloc(3) } = shape;
      const data = takeOutput(shape) ?? allocate?.(dataBytes(shape));
      if (!data) return createImage(shape);
      return {
        type,
        width,
        height,
        data,
        ...(type === 'paletted8' && { palette: Buffer.from(palette) }),
      };
    },
    progress(fraction) {
      throwIfAborted(signal);
      onProgress?.(fraction);
    },
    report: (property, value) => onReport?.(property, value),
    warn: (text) => onWarning?.(text),
    excerpt,
  };
}

import { throwIfAborted } from '../errors';
import {
  bytesPerSample,
  createImage,
  dataBytes,
  type PixelImage,
  type RgbaView,
} from '../image/pixel-image';
import type { Create } from '../image/steps';

export interface RunOptions {
  signal?: AbortSignal;
  /** Called with 0..1 during long work. */
  onProgress?: (fraction: number) => void;
  /** Gets what an operation finds beside its result, under the message property that its node sets. */
  onReport?: (property: string, value: unknown) => void;
}

export interface CallOptions extends RunOptions {
  /** An image of the result's size and type, to write into instead of a new one. */
  output?: PixelImage | RgbaView;
}

/** What an operation's function gets beside its input and parameters. */
export interface Context {
  /** The image to write the result into: the caller's `output` if it fits, so it may hold anything. */
  create: Create;
  /** Tells how far the work is, 0..1, and throws if it was aborted. Call it every row or so. */
  progress: (fraction: number) => void;
  /** Sets a message property beside the result, such as `diffusion`. */
  report: (property: string, value: unknown) => void;
}

export function createContext(
  { signal, onProgress, onReport }: RunOptions,
  output?: PixelImage,
): Context {
  let unused = output;
  return {
    create(shape) {
      const { type, width, height, palette } = shape;
      const data = unused?.type === type && unused.width === width ? unused.data : undefined;
      if (
        !data ||
        data.length !== dataBytes(shape) ||
        data.byteOffset % bytesPerSample(shape) !== 0
      ) {
        return createImage(shape);
      }
      unused = undefined;
      return {
        type,
        width,
        height,
        data,
        ...(type === 'paletted8' && palette && { palette: Buffer.from(palette) }),
      };
    },
    progress(fraction) {
      throwIfAborted(signal);
      onProgress?.(fraction);
    },
    report: (property, value) => onReport?.(property, value),
  };
}

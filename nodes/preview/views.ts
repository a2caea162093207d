// The image that stands for a value on the screen.
import { PixelwireError } from '../../src/errors';
import { isPixelImage, recognizeFile, recognizeImage } from '../../src/image/input';
import { describeShape, type PixelImage, type Size } from '../../src/image/pixel-image';
import { load, loadInfo } from '../../src/runner/loading';
import { inWorker, type JobOptions } from '../../src/runner/pool';
import { run } from '../../src/runner/run';
import { describeSize } from '../runtime/status';

const MOST_DECODED_PIXELS = 64e6;

export interface View {
  image: PixelImage;
  /** The size of what it stands for. The image itself may be smaller. */
  size: Size;
  caption: string;
}

export function isVolume(value: unknown): value is Size & { depth: number } {
  return Object(value).type === 'volume';
}

async function viewOfFile(bytes: Buffer, side: number, options: JobOptions): Promise<View> {
  const { width, height, type, format } = await loadInfo({ bytes }, options);
  if (width * height > MOST_DECODED_PIXELS)
    throw new PixelwireError('PW_LIMIT', `a ${width}×${height} file is too large for a preview`);
  const [{ image }] = await load({ bytes, params: { maxWidth: side, maxHeight: side } }, options);
  const caption = `${describeShape({ type, width, height })} · ${format.toUpperCase()} ${describeSize(bytes)}`;
  return { image, size: { width, height }, caption };
}

/** Of an image in any accepted form, or of a volume. A file is decoded to at most `side` pixels each way. */
export async function viewOf(value: unknown, side: number, options: JobOptions): Promise<View> {
  const bytes = recognizeFile(value);
  if (bytes) return viewOfFile(bytes, side, options);
  if (isVolume(value)) {
    const middle = { projection: 'slice', index: Math.floor(value.depth / 2) };
    const image = await run('volume-slice', value, middle, options);
    return { image, size: image, caption: `${describeSize(value)} volume, middle slice` };
  }
  const input = recognizeImage(value);
  const image = isPixelImage(input)
    ? input
    : await inWorker('adopt', { input, params: {} }, options);
  return { image, size: image, caption: describeShape(image) };
}

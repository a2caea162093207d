// A cheap operation on a large image. Copying the image to a worker would keep this thread as busy as
// the work itself does, so it is done here, in strips, and the event loop turns between them.
import type { RunOptions } from '../define/context';
import type { AnyOperation } from '../define/operation';
import { copyInto } from '../image/copy';
import { isPixelImage } from '../image/input';
import { checkShape, dataBytes, type PixelImage } from '../image/pixel-image';
import { stripOf } from '../image/strip';
import { inline, isWorthInlining } from './inline';

/** On a desktop core, as `cost` is. */
const STRIP_MS = 3;

/** The rows of a strip, or 0 if this work is not for strips. */
export function stripRowsOf(input: unknown, cost: number): number {
  if (!isPixelImage(input) || input.alpha) return 0;
  if (input.type !== 'gray8' && input.type !== 'rgb24') return 0;
  const share = STRIP_MS / cost;
  return isWorthInlining(STRIP_MS, share * input.data.length)
    ? Math.floor(share * input.height)
    : 0;
}

export async function runInStrips(
  operation: AnyOperation,
  image: PixelImage,
  params: object,
  { rows, signal, onProgress }: RunOptions & { rows: number },
): Promise<PixelImage> {
  // One row tells the result's type.
  const first = operation(stripOf(image, 0, 1), params, { signal }) as PixelImage;
  const shape = { ...first, height: image.height };
  checkShape(shape);
  const result = { ...shape, data: Buffer.allocUnsafeSlow(dataBytes(shape)) };
  copyInto(result.data, 0, first.data);
  for (let top = 1; top < image.height; top += rows) {
    onProgress?.(top / image.height);
    const output = stripOf(result, top, rows);
    const strip = stripOf(image, top, rows);
    // With its cost, so that a slow machine learns to use a worker.
    const cost = (STRIP_MS * strip.height) / rows;
    await inline(() => operation(strip, params, { signal, output }), cost);
  }
  return result;
}

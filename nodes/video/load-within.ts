import { fitWithin } from '../../src/codecs/plan';
import { recognizeFile, recognizeImage } from '../../src/image/input';
import type { PixelImage } from '../../src/image/pixel-image';
import { load } from '../../src/runner/loading';
import type { JobOptions } from '../../src/runner/pool';
import { run } from '../../src/runner/run';

/** Any accepted form of an image, scaled down to fit. A JPEG is scaled while it is decoded. */
export async function loadWithin(
  input: unknown,
  bounds: { maxWidth?: number; maxHeight?: number },
  options: JobOptions,
): Promise<PixelImage> {
  const bytes = recognizeFile(input);
  if (bytes) return (await load({ bytes, params: bounds }, options))[0].image;
  const image = recognizeImage(input);
  return run('resample', image, fitWithin(image, bounds.maxWidth, bounds.maxHeight), options);
}

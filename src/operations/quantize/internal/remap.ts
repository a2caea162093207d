// What every quantizer does before and after it chooses a palette.
import type { Context } from '../../../define/context';
import { narrow, toDirect, toRgb, type Create } from '../../../image/convert';
import { createImage, samplesOf, type PixelImage } from '../../../image/pixel-image';
import { mapToNearest } from './nearest';

/** Pixels between two reports of progress: enough to pay for setting up the search again. */
const STRETCH_PIXELS = 2 ** 22;

/** Loads on first use. */
export function perceptual(): typeof import('./perceptual') {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require('./perceptual') as typeof import('./perceptual');
}

/** The pixels that a quantizer works on: r, g, b, at 8 bits. */
export function rgbOf({ alpha, ...image }: PixelImage): Uint8Array {
  return samplesOf(toRgb(narrow(image))) as Uint8Array;
}

/** A `paletted8` image whose indices `fill` writes, or the same colours as `rgb24`. */
export function palettedResult(
  { width, height }: PixelImage,
  { palette, truecolorOutput }: { palette: Buffer; truecolorOutput?: boolean },
  create: Create,
  fill: (indices: Uint8Array) => void,
): PixelImage {
  const result = (truecolorOutput ? createImage : create)({
    type: 'paletted8',
    width,
    height,
    palette,
  });
  fill(samplesOf(result) as Uint8Array);
  return truecolorOutput ? toDirect(result, create) : result;
}

/** The image in the nearest colours of the palette that `choosePalette` gives for its pixels. */
export function quantize(
  image: PixelImage,
  choosePalette: (rgb: Uint8Array) => Buffer,
  context: Context,
  { truecolorOutput = false, colorMatch = 'rgb' } = {},
): PixelImage {
  const rgb = rgbOf(image);
  const palette = choosePalette(rgb);
  const map = colorMatch === 'rgb' ? mapToNearest : perceptual().mapToMostSimilar;
  return palettedResult(image, { palette, truecolorOutput }, context.create, (indices) => {
    for (let start = 0; start < indices.length; start += STRETCH_PIXELS) {
      context.progress(start / indices.length);
      const end = start + STRETCH_PIXELS;
      map(rgb.subarray(3 * start, 3 * end), palette, indices.subarray(start, end));
    }
  });
}

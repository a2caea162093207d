// What every quantizer does before and after it chooses a palette.
import { createImage, samplesOf, type PixelImage } from '../image/pixel-image';
import { narrow, toDirect, toRgb, type Create } from '../image/steps';
import type { Context } from '../operation/context';
import { NearestColor } from './nearest';
import { colorAt, fromPalette, slotOf } from './packed-color';

const BAND_PIXELS = 32768;
const CACHE_BITS = 15;

/** The pixels that a quantizer works on: r, g, b, at 8 bits. */
export function rgbOf({ alpha, ...image }: PixelImage): Uint8Array {
  return samplesOf(toRgb(narrow(image))) as Uint8Array;
}

function mapBand(
  rgb: Uint8Array,
  indices: Uint8Array,
  nearest: NearestColor,
  cache: Int32Array,
): void {
  for (let i = 0; i < indices.length; i++) {
    const color = colorAt(rgb, i);
    const slot = slotOf(color, 32 - CACHE_BITS);
    let known = cache[slot];
    if (known >>> 8 !== color) cache[slot] = known = (color << 8) | nearest.indexOf(color);
    indices[i] = known;
  }
}

/** Gives each pixel the index of the nearest colour. */
export function mapToNearest(
  rgb: Uint8Array,
  colors: readonly number[],
  indices: Uint8Array,
  progress?: Context['progress'],
): void {
  const nearest = new NearestColor(colors);
  const cache = new Int32Array(2 ** CACHE_BITS);
  cache[0] = nearest.indexOf(0);
  for (let start = 0; start < indices.length; start += BAND_PIXELS) {
    progress?.(start / indices.length);
    mapBand(rgb.subarray(3 * start), indices.subarray(start, start + BAND_PIXELS), nearest, cache);
  }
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
  truecolorOutput = false,
): PixelImage {
  const rgb = rgbOf(image);
  const palette = choosePalette(rgb);
  return palettedResult(image, { palette, truecolorOutput }, context.create, (indices) =>
    mapToNearest(rgb, fromPalette(palette), indices, context.progress),
  );
}

import { createImage, type PixelImage, type Size } from '../../image/pixel-image';
import type { Rectangle } from '../../params';
import { cutShort } from '../shared/cut-short';

/** Rows come in pairs: two of luma, then one each of Cb and Cr at half the width. */
export interface Rendition extends Size {
  start: number;
}

const NEUTRAL_CB = 156;
const NEUTRAL_CR = 137;

/** Kodak's linear PhotoYCC formula, in place. Highlights above white are clipped. */
function yccToRgb({ buffer, byteOffset, length }: Buffer): void {
  const pixels = new Uint8ClampedArray(buffer, byteOffset, length);
  for (let i = 0; i < length; i += 3) {
    const luma = 1.407488 * pixels[i];
    const cb = pixels[i + 1] - NEUTRAL_CB;
    const cr = pixels[i + 2] - NEUTRAL_CR;
    pixels[i] = luma + 1.3230336 * cr;
    pixels[i + 1] = luma - 0.3954176 * cb - 0.67392 * cr;
    pixels[i + 2] = luma + 2.0360448 * cb;
  }
}

/** The rows that `region` touches. */
export function decodePcd(
  bytes: Buffer,
  { start, width, height }: Rendition,
  region: Rectangle,
  { monochrome, colorConversion }: { monochrome: boolean; colorConversion: boolean },
): PixelImage {
  const pairStart = (y: number): number => start + (y >> 1) * 3 * width;
  if (pairStart(height) > bytes.length) throw cutShort('PhotoCD');
  const image = createImage({ type: monochrome ? 'gray8' : 'rgb24', width, height: region.height });
  const { data } = image;
  for (let y = region.top, to = 0; to < data.length; y++) {
    const lumaStart = pairStart(y) + (y % 2) * width;
    const cbStart = pairStart(y) + 2 * width;
    const crStart = cbStart + width / 2;
    for (let x = 0; x < width; x++) {
      data[to++] = bytes[lumaStart + x];
      if (monochrome) continue;
      data[to++] = bytes[cbStart + (x >> 1)];
      data[to++] = bytes[crStart + (x >> 1)];
    }
  }
  if (!monochrome && colorConversion) yccToRgb(data);
  return image;
}

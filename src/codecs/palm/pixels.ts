// An image as the pixels of a Palm bitmap.
import { parameterError } from '../../errors';
import { fewestBits } from '../../image/bit-rows';
import { narrow } from '../../image/convert';
import { bufferOf, type PixelImage } from '../../image/pixel-image';
import { packInk, packSamples } from '../shared/packed-samples';
import { hidesPixels, LEAST_SHOWN_ALPHA, toIndexedPicture } from '../shared/transparent-index';
import { systemPalette } from './header';

export interface Pixels {
  bits: number;
  /** Without padding. */
  rows: Buffer;
  /** Only where the system's colours will not do. */
  palette?: Buffer;
  /** The index or 5-6-5 pixel that is transparent. */
  key?: number;
}

const LOWEST_GREEN_BIT = 0x20;

/** Gives hidden pixels the rarest colour. Any shown pixel of that colour moves one step of green. */
function hideUnderKey(pixels: Uint16Array, alpha: Buffer): number {
  const counts = new Uint32Array(65536);
  for (let i = 0; i < pixels.length; i++) if (alpha[i] >= LEAST_SHOWN_ALPHA) counts[pixels[i]]++;
  const key = counts.lastIndexOf(counts.reduce((least, count) => Math.min(least, count)));
  for (let i = 0; i < pixels.length; i++) {
    if (alpha[i] < LEAST_SHOWN_ALPHA) pixels[i] = key;
    else if (pixels[i] === key) pixels[i] ^= LOWEST_GREEN_BIT;
  }
  return key;
}

function toDirectPixels({ data, alpha }: PixelImage): Pixels {
  const levels = (max: number): Uint8Array =>
    new Uint8Array(256).map((_, value) => Math.round((value * max) / 255));
  const [five, six] = [levels(31), levels(63)];
  const pixels = new Uint16Array(data.length / 3);
  for (let i = 0, o = 0; o < pixels.length; i += 3, o++)
    pixels[o] = (five[data[i]] << 11) | (six[data[i + 1]] << 5) | five[data[i + 2]];
  const key = hidesPixels(alpha) ? hideUnderKey(pixels, alpha) : undefined;
  return { bits: 16, rows: bufferOf(pixels).swap16(), key };
}

function toIndexedPixels(image: PixelImage, chosenKey?: number): Pixels {
  const picture = toIndexedPicture(
    chosenKey === undefined ? image : { ...image, alpha: undefined },
  );
  const { indices, palette, transparentIndex: key = chosenKey } = picture;
  const entries = palette.length / 3;
  if (key !== undefined && key >= entries)
    throw parameterError('transparencyIndex', `from 0 to ${entries - 1} for this image`, key);
  if (image.type === 'bilevel' && entries === 2) {
    // In Palm's own two colours, 1 is black.
    const rows = packInk(indices, image);
    return { bits: 1, rows, key: key === undefined ? key : 1 - key };
  }
  const bits = Math.max(2, fewestBits(entries));
  const isSystem = systemPalette(bits).subarray(0, palette.length).equals(palette);
  const rows = packSamples(indices, image, bits);
  return { bits, rows, palette: isSystem ? undefined : palette, key };
}

export function toPixels(source: PixelImage, transparencyIndex?: number): Pixels {
  const image = narrow(source);
  return image.type === 'rgb24' ? toDirectPixels(image) : toIndexedPixels(image, transparencyIndex);
}

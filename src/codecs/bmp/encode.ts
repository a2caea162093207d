import { fewestBits } from '../../image/bit-rows';
import { swapRedAndBlue } from '../../image/bitmap';
import { narrow, toRgb } from '../../image/convert';
import { copyBytes } from '../../image/copy';
import type { PixelImage } from '../../image/pixel-image';
import { dropOpaqueAlpha } from '../shared/alpha';
import { tableOf } from '../shared/indexed';
import { packSamples } from '../shared/packed-samples';
import { toDotsPerMeter } from '../shared/resolution';
import { spreadRows } from '../shared/stored-rows';
import { Compression, FILE_HEADER_BYTES, INFO_HEADER_BYTES, layoutOf } from './header';

/** The version that readers expect of a file with alpha. */
const V5_HEADER_BYTES = 124;
const BGRA_MASKS = [0xff0000, 0xff00, 0xff, 0xff000000];
const SRGB = 0x73524742;
const PERCEPTUAL_INTENT = 4;

interface Pixels {
  bits: number;
  /** Top down, without padding. */
  rows: Buffer;
  palette?: Buffer;
}

function toBgra(rgb: Buffer, alpha: Buffer): Buffer {
  const bgra = Buffer.alloc(4 * alpha.length);
  for (let pixel = 0, i = 0, o = 0; pixel < alpha.length; pixel++, i += 3, o += 4) {
    bgra[o] = rgb[i + 2];
    bgra[o + 1] = rgb[i + 1];
    bgra[o + 2] = rgb[i];
    bgra[o + 3] = alpha[pixel];
  }
  return bgra;
}

function toPixels(image: PixelImage): Pixels {
  const { data, alpha } = image;
  if (alpha) return { bits: 32, rows: toBgra(toRgb(image).data, alpha) };
  if (image.type === 'rgb24') return { bits: 24, rows: swapRedAndBlue(copyBytes(data)) };
  const palette = tableOf(image);
  const fewest = fewestBits(palette.length / 3);
  // Few programs read 2 bits a pixel.
  const bits = fewest === 2 ? 4 : fewest;
  return { bits, palette, rows: packSamples(data, image, bits) };
}

function writeInfoHeader({ width, height, dpi }: PixelImage, bits: number, colors: number): Buffer {
  const info = Buffer.alloc(bits === 32 ? V5_HEADER_BYTES : INFO_HEADER_BYTES);
  const perMeter = (perInch?: number): number => (perInch ? toDotsPerMeter(perInch) : 0);
  info.writeUInt32LE(info.length, 0);
  info.writeInt32LE(width, 4);
  info.writeInt32LE(height, 8);
  info.writeUInt16LE(1, 12); // Planes.
  info.writeUInt16LE(bits, 14);
  info.writeInt32LE(perMeter(dpi?.x), 24);
  info.writeInt32LE(perMeter(dpi?.y), 28);
  info.writeUInt32LE(colors, 32);
  if (bits === 32) {
    info.writeUInt32LE(Compression.fields, 16);
    BGRA_MASKS.forEach((mask, i) => info.writeUInt32LE(mask, INFO_HEADER_BYTES + 4 * i));
    info.writeUInt32LE(SRGB, 56);
    info.writeUInt32LE(PERCEPTUAL_INTENT, 108);
  }
  return info;
}

export function encodeBmp(source: PixelImage): Buffer {
  const image = narrow(dropOpaqueAlpha(source));
  const { bits, rows, palette = Buffer.alloc(0) } = toPixels(image);
  const colors = palette.length / 3;
  const info = writeInfoHeader(image, bits, colors);
  const tableStart = FILE_HEADER_BYTES + info.length;
  const pixelStart = tableStart + 4 * colors;
  const layout = layoutOf({ ...image, bits, pixelStart, isTopDown: false });
  const pixelBytes = -layout.stride * image.height;
  info.writeUInt32LE(pixelBytes, 20);

  const file = Buffer.alloc(pixelStart + pixelBytes);
  file.write('BM');
  file.writeUInt32LE(file.length, 2);
  file.writeUInt32LE(pixelStart, 10);
  info.copy(file, FILE_HEADER_BYTES);
  for (let i = 0; i < colors; i++)
    file.writeUInt32LE(palette.readUIntBE(3 * i, 3), tableStart + 4 * i);
  return spreadRows(rows, file, layout);
}

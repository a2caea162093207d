import { packedRowBytes } from '../../image/bit-rows';
import type { PixelImage, Size } from '../../image/pixel-image';
import type { ParamValues } from '../../params';
import { checkSides } from '../shared/sizes';
import { spreadRows } from '../shared/stored-rows';
import { compressRuns, compressScanlines } from './compression';
import {
  COMPRESSIONS,
  Flag,
  HEADER_BYTES,
  MAX_SIDE,
  NORMAL_DENSITY,
  PixelFormat,
  VERSION_3_HEADER_BYTES,
  type Compression,
} from './header';
import type { palmParams } from './params';
import { toPixels, type Pixels } from './pixels';

interface Layout extends Size, Pixels {
  stride: number;
  compression: Compression;
  version: number;
}

/** The oldest version that can say all this, so that most devices read it. */
function versionFor(
  { bits, palette, key }: Pixels,
  compression: Compression,
  bytes: number,
): number {
  if (compression !== 'none' && bytes + 2 > 0xffff) return 3;
  if (compression !== 'none' || key !== undefined) return 2;
  return bits > 1 || palette ? 1 : 0;
}

function writeHeader(layout: Layout): Buffer {
  const { width, height, stride, bits, palette, key, compression, version } = layout;
  const header = Buffer.alloc(version === 3 ? VERSION_3_HEADER_BYTES : HEADER_BYTES);
  const flags =
    (compression === 'none' ? 0 : Flag.compressed) |
    (palette ? Flag.colorTable : 0) |
    (key === undefined ? 0 : Flag.transparent) |
    (bits === 16 ? Flag.directColor : 0);
  [width, height, stride, flags].forEach((value, field) => header.writeUInt16BE(value, 2 * field));
  header.set([bits, version], 8);
  if (compression !== 'none') header[13] = COMPRESSIONS.indexOf(compression);
  if (version === 3) {
    header.set([header.length, bits === 16 ? PixelFormat.rgb565 : PixelFormat.indexed], 10);
    header.writeUInt16BE(NORMAL_DENSITY, 14);
    header.writeUInt32BE(key ?? 0, 16);
  } else if (bits < 16) {
    header[12] = key ?? 0;
  }
  return header;
}

function writeTable(palette: Buffer): Buffer {
  const entries = palette.length / 3;
  const table = Buffer.alloc(2 + 4 * entries);
  table.writeUInt16BE(entries);
  for (let i = 0; i < entries; i++)
    table.set([i, ...palette.subarray(3 * i, 3 * i + 3)], 2 + 4 * i);
  return table;
}

/** The bits of each channel, then the transparent colour. */
function writeDirectInfo(key = 0): Buffer {
  const widen = (value: number, max: number): number => Math.round(((value & max) * 255) / max);
  return Buffer.of(5, 6, 5, 0, 0, widen(key >> 11, 31), widen(key >> 5, 63), widen(key, 31));
}

/** The length counts itself. */
function writeLength(data: Buffer, version: number): Buffer {
  const field = Buffer.alloc(version === 3 ? 4 : 2);
  field.writeUIntBE(field.length + data.length, 0, field.length);
  return field;
}

export function encodePalm(image: PixelImage, params: ParamValues<typeof palmParams>): Buffer {
  checkSides('Palm', image, MAX_SIDE);
  const { width, height } = image;
  const compression = params.palmCompression;
  const pixels = toPixels(image, params.transparencyIndex);
  const { bits, palette, key } = pixels;
  const [stride, rowBytes] = [packedRowBytes(width, bits, 2), packedRowBytes(width, bits)];
  const rows = spreadRows(pixels.rows, Buffer.alloc(stride * height), {
    start: 0,
    stride,
    rowBytes,
  });
  const compress = { none: undefined, rle: compressRuns, scanline: compressScanlines }[compression];
  const data = compress?.(rows, stride) ?? rows;
  const version = versionFor(pixels, compression, data.length);
  return Buffer.concat([
    writeHeader({ ...pixels, width, height, stride, compression, version }),
    ...(palette ? [writeTable(palette)] : []),
    ...(bits === 16 && version < 3 ? [writeDirectInfo(key)] : []),
    ...(compress ? [writeLength(data, version)] : []),
    data,
  ]);
}

import { packedRowBytes } from '../../image/bit-rows';
import type { PixelImage } from '../../image/pixel-image';
import type { Rectangle } from '../../params';
import { damaged, unsupported, type ImageFile } from '../codec';
import { alphaOfKey, withAlpha } from '../shared/alpha';
import { imageOfFields, viewWords, type Masks } from '../shared/bit-fields';
import { cutShort } from '../shared/cut-short';
import { imageOfIndices, typeOfTable } from '../shared/indexed';
import { unpackSamples } from '../shared/packed-samples';
import { decodedRows, gatherRows } from '../shared/stored-rows';
import { expandRows } from './compression';
import {
  DIRECT_INFO_BYTES,
  Flag,
  PixelFormat,
  readFamily,
  systemPalette,
  type Compression,
  type PalmHeader,
} from './header';

const RGB_565: Masks = [0xf800, 0x7e0, 0x1f, 0];

interface Bitmap extends PalmHeader {
  compression: Compression;
  palette: Buffer;
  /** The index or 5-6-5 pixel that is transparent. */
  key?: number;
  pixelStart: number;
}

/** A count, then an index, red, green and blue for each entry. Palm OS goes by an entry's place. */
function readTable(bytes: Buffer, start: number): Buffer {
  if (start + 2 > bytes.length) throw cutShort('Palm', 'colour table');
  const entries = bytes.readUInt16BE(start);
  if (entries > 256) throw damaged('Palm', `its colour table has ${entries} entries`);
  if (start + 2 + 4 * entries > bytes.length) throw cutShort('Palm', 'colour table');
  return Buffer.from(
    bytes.subarray(start + 2, start + 2 + 4 * entries).filter((_, i) => i % 4 > 0),
  );
}

/** Below 8 bits, ImageMagick flags a table and writes none: then the pixels are all that follows. */
function hasTable(bytes: Buffer, header: PalmHeader): boolean {
  const { flags, bits, stride, height, compression, end } = header;
  if ((flags & Flag.colorTable) === 0) return false;
  if (bits >= 8 || end + 2 > bytes.length) return true;
  const word = bytes.readUInt16BE(end);
  const pixelBytes = compression === 'none' ? stride * height : word;
  return (word >= 1 && word <= 2 ** bits) || end + pixelBytes !== bytes.length;
}

/** The transparent colour of the block that tells the bits of each channel. */
function readDirectInfo(info: Buffer): number {
  if (info.length < DIRECT_INFO_BYTES) throw cutShort('Palm', 'header');
  const fields = info.subarray(0, 3).join('-');
  if (fields !== '5-6-5') throw unsupported(`Palm with ${fields} colour`);
  return ((info[5] >> 3) << 11) | ((info[6] >> 2) << 5) | (info[7] >> 3);
}

/** Reads what lies between a header and its pixels. */
function readBitmap(bytes: Buffer, header: PalmHeader): Bitmap {
  const { flags, bits, version, compression } = header;
  if (flags & (Flag.indirect | Flag.indirectColorTable))
    throw unsupported('a Palm bitmap that points into the memory of its device');
  if (header.pixelFormat > PixelFormat.rgb565) throw unsupported('Palm with little-endian pixels');
  if (!compression)
    throw unsupported('Palm with compression other than scanline, RLE and PackBits');

  let [at, key] = [header.end, header.transparentValue];
  const table = hasTable(bytes, header) ? readTable(bytes, at) : undefined;
  if (table) at += 2 + (4 * table.length) / 3;
  if (bits === 16 && version < 3) {
    key = readDirectInfo(bytes.subarray(at));
    at += DIRECT_INFO_BYTES;
  }
  // The compressed length is skipped: 16 bits cannot hold that of a large picture.
  if (compression !== 'none') at += version === 3 ? 4 : 2;
  return {
    ...header,
    compression,
    palette: table?.length ? table : systemPalette(bits),
    key: flags & Flag.transparent ? key : undefined,
    pixelStart: at,
  };
}

function decodeRows(bytes: Buffer, bitmap: Bitmap, region: Rectangle): PixelImage {
  const { width, stride, bits, key } = bitmap;
  const needed = { stride, bits, height: region.top + region.height };
  const stored = expandRows(bytes.subarray(bitmap.pixelStart), bitmap.compression, needed);
  const rows = gatherRows(
    stored,
    { start: 0, stride, rowBytes: packedRowBytes(width, bits) },
    region,
  );
  const size = { width, height: region.height };
  if (bits === 16) {
    const pixels = viewWords(rows.swap16(), 16) as Uint16Array;
    return withAlpha(imageOfFields(size, pixels, RGB_565), alphaOfKey(pixels, key));
  }
  const indices = unpackSamples(rows, size, bits);
  const alpha = alphaOfKey(indices, key);
  return withAlpha(imageOfIndices(size, indices, bitmap), alpha);
}

export function openPalm(bytes: Buffer): ImageFile {
  const family = readFamily(bytes);
  return {
    count: family.length,
    header(index) {
      const bitmap = readBitmap(bytes, family[index]);
      const { width, height, bits, key, density } = bitmap;
      const isIndexed = bits < 16;
      return {
        type: isIndexed ? typeOfTable(bitmap) : 'rgb24',
        width,
        height,
        details: { density, ...(isIndexed && key !== undefined && { transparencyIndex: key }) },
      };
    },
    decode: (index, { region }) =>
      decodedRows(decodeRows(bytes, readBitmap(bytes, family[index]), region), region),
  };
}

import { packedRowBytes } from '../../image/bit-rows';
import { damaged, unsupported, type ImageHeader, type StoredProfile } from '../codec';
import { isField, typeOfFields, type Masks } from '../shared/bit-fields';
import { cutShort } from '../shared/cut-short';
import { grayRamp, typeOfTable } from '../shared/indexed';
import { toDpi } from '../shared/resolution';
import type { RowLayout } from '../shared/stored-rows';

export const FILE_HEADER_BYTES = 14;
export const INFO_HEADER_BYTES = 40;
export const Compression = { none: 0, rle8: 1, rle4: 2, fields: 3, alphaFields: 6 } as const;

const CORE_HEADER_BYTES = 12;
const WINDOWS_HEADER_SIZES = [40, 52, 56, 108, 124];
const V5_HEADER_BYTES = 124;
/** "LINK" and "MBED". */
const LINKED_PROFILE = 0x4c494e4b;
const EMBEDDED_PROFILE = 0x4d424544;
const SHORTEST_HEADER_WITH_ALPHA = 56;
const MASKS_START = FILE_HEADER_BYTES + INFO_HEADER_BYTES;
const PLAIN_16: Masks = [0x7c00, 0x3e0, 0x1f, 0];
const PLAIN_32: Masks = [0xff0000, 0xff00, 0xff, 0];

export interface BmpHeader extends ImageHeader {
  bits: number;
  isTopDown: boolean;
  isRunLength: boolean;
  pixelStart: number;
  /** Up to 8 bits. */
  palette: Buffer;
  /** 16 and 32 bits. */
  masks: Masks;
}

/** The second header's size tells its version. OS/2 2.x may end it after any field. */
export function isHeaderSize(size: number): boolean {
  const isOs2 = size >= CORE_HEADER_BYTES && size <= 64 && size % 4 === 0;
  return isOs2 || WINDOWS_HEADER_SIZES.includes(size);
}

/** The second header in the 40-byte layout, with 0 in the fields that a shorter one lacks. */
function readInfo(bytes: Buffer, size: number): Buffer {
  const stored = bytes.subarray(FILE_HEADER_BYTES, FILE_HEADER_BYTES + size);
  if (size > CORE_HEADER_BYTES) return Buffer.concat([stored], INFO_HEADER_BYTES);
  const info = Buffer.alloc(INFO_HEADER_BYTES);
  stored.copy(info, 4, 4, 6); // Width.
  stored.copy(info, 8, 6, 8); // Height.
  stored.copy(info, 12, 8, 12); // Planes and bits.
  return info;
}

function checkCoding(compression: number, bits: number): void {
  // OS/2 gives 3 and 4 meanings of its own, which the depth tells from those of Windows.
  const refused = {
    3: bits === 1 && 'OS/2 Huffman compression',
    4: bits === 24 ? 'OS/2 RLE24 compression' : 'a JPEG inside',
    5: 'a PNG inside',
    11: 'CMYK colour',
    12: 'CMYK colour',
    13: 'CMYK colour',
  }[compression];
  if (refused) throw unsupported(`BMP with ${refused}`);
  if (bits === 64) throw unsupported('BMP with 64 bits a pixel');
  const depths = {
    [Compression.none]: [1, 2, 4, 8, 16, 24, 32],
    [Compression.rle8]: [8],
    [Compression.rle4]: [4],
    [Compression.fields]: [16, 32],
    [Compression.alphaFields]: [16, 32],
  }[compression];
  if (!depths) throw unsupported(`BMP with compression ${compression}`);
  if (!depths.includes(bits))
    throw damaged('BMP', `${bits} bits a pixel do not go with compression ${compression}`);
}

function countMasks(compression: number, headerBytes: number): number {
  if (compression === Compression.alphaFields) return 4;
  if (compression !== Compression.fields) return 0;
  return headerBytes >= SHORTEST_HEADER_WITH_ALPHA ? 4 : 3;
}

function readMasks(bytes: Buffer, count: number): Masks {
  const mask = (i: number): number => (i < count ? bytes.readUInt32LE(MASKS_START + 4 * i) : 0);
  const masks: Masks = [mask(0), mask(1), mask(2), mask(3)];
  if (!masks.every(isField))
    throw unsupported('BMP with a colour mask that is not one run of up to 16 bits');
  if (masks.every((each) => each === 0)) throw damaged('BMP', 'its colour masks are empty');
  return masks;
}

function readPalette(table: Buffer, entryBytes: number): Buffer {
  const palette = Buffer.alloc(3 * Math.floor(table.length / entryBytes));
  for (let from = 0, to = 0; to < palette.length; from += entryBytes, to += 3)
    palette.set([table[from + 2], table[from + 1], table[from]], to);
  return palette;
}

/** Only the header of version 5 can have a profile. Its offset counts from that header's start. */
function readProfile(bytes: Buffer, headerBytes: number): StoredProfile | undefined {
  if (headerBytes < V5_HEADER_BYTES) return undefined;
  const info = bytes.subarray(FILE_HEADER_BYTES);
  const [kind, start, length] = [56, 112, 116].map((at) => info.readUInt32LE(at));
  if (kind === LINKED_PROFILE) return { problem: 'the profile is in another file' };
  return kind === EMBEDDED_PROFILE ? info.subarray(start, start + length) : undefined;
}

/** Rows are padded to 4 bytes. */
export function layoutOf(
  header: Pick<BmpHeader, 'width' | 'height' | 'bits' | 'pixelStart' | 'isTopDown'>,
): RowLayout {
  const { width, height, bits, pixelStart, isTopDown } = header;
  const [stride, rowBytes] = [packedRowBytes(width, bits, 4), packedRowBytes(width, bits)];
  return isTopDown
    ? { start: pixelStart, stride, rowBytes }
    : { start: pixelStart + (height - 1) * stride, stride: -stride, rowBytes };
}

export function readHeader(bytes: Buffer): BmpHeader {
  const size = bytes.length < FILE_HEADER_BYTES + 4 ? 0 : bytes.readUInt32LE(FILE_HEADER_BYTES);
  if (!isHeaderSize(size)) throw damaged('BMP', `its header claims ${size} bytes`);
  if (bytes.length < FILE_HEADER_BYTES + size) throw cutShort('BMP', 'header');
  const info = readInfo(bytes, size);
  const [bits, compression] = [info.readUInt16LE(14), info.readUInt32LE(16)];
  const maskCount = countMasks(compression, size);
  const masksEnd = maskCount > 0 ? MASKS_START + 4 * maskCount : 0;
  const tableStart = Math.max(FILE_HEADER_BYTES + size, masksEnd);
  if (bytes.length < tableStart) throw cutShort('BMP', 'header');
  checkCoding(compression, bits);

  const entryBytes = size === CORE_HEADER_BYTES ? 3 : 4;
  const entries = bits > 8 ? 0 : Math.min(info.readUInt32LE(32) || Infinity, 2 ** bits);
  const tableEnd = tableStart + entries * entryBytes;
  // Some writers leave the offset 0, and some store fewer colours than they declare.
  const pixelStart = bytes.readUInt32LE(10) || tableEnd;
  if (pixelStart < tableStart) throw damaged('BMP', 'its pixels start inside its header');
  const stored = readPalette(
    bytes.subarray(tableStart, Math.min(tableEnd, pixelStart)),
    entryBytes,
  );
  const palette = stored.length > 0 || bits > 8 ? stored : grayRamp(2 ** bits);
  const plainMasks = bits === 16 ? PLAIN_16 : PLAIN_32;
  const masks = maskCount > 0 ? readMasks(bytes, maskCount) : plainMasks;
  const height = info.readInt32LE(8);
  return {
    type: bits > 8 ? typeOfFields(masks) : typeOfTable({ palette, bits }),
    width: info.readInt32LE(4),
    height: Math.abs(height),
    dpi: { x: toDpi(info.readInt32LE(24)), y: toDpi(info.readInt32LE(28)) },
    profile: readProfile(bytes, size),
    bits,
    isTopDown: height < 0,
    isRunLength: compression === Compression.rle8 || compression === Compression.rle4,
    pixelStart,
    palette,
    masks,
  };
}

import { packedRowBytes } from '../../image/bit-rows';
import type { Size } from '../../image/pixel-image';
import { builtInPalette } from '../../operations/quantize/internal/palettes';
import { inkRamp } from '../shared/indexed';

export const HEADER_BYTES = 16;
export const VERSION_3_HEADER_BYTES = 24;
export const DIRECT_INFO_BYTES = 8;
export const MAX_SIDE = 32767;
export const NORMAL_DENSITY = 72;

export const Flag = {
  compressed: 0x8000,
  colorTable: 0x4000,
  transparent: 0x2000,
  indirect: 0x1000,
  directColor: 0x0400,
  indirectColorTable: 0x0200,
} as const;

/** In the order of their numbers in a header. */
export const COMPRESSIONS = ['scanline', 'rle', 'packbits'] as const;
export type Compression = (typeof COMPRESSIONS)[number] | 'none';

/** Version 3 only. */
export const PixelFormat = { indexed: 0, rgb565: 1 } as const;

const NO_COMPRESSION = 0xff;
const RESERVED_FLAGS = 0x00ff;
/** Stands for the depth in a header that only parts the low-density renditions from the rest. */
const SEPARATOR = 0xff;

export interface PalmHeader extends Size {
  stride: number;
  flags: number;
  bits: number;
  version: number;
  /** Undefined if the number is unknown. */
  compression?: Compression;
  pixelFormat: number;
  /** 72 is normal, and 144 double. */
  density: number;
  /** An index, or in version 3 also a 5-6-5 pixel. */
  transparentValue: number;
  /** Where what follows the header starts. */
  end: number;
  /** Where the next rendition starts; in the last, where this one does. */
  next: number;
}

/** The colours of a bitmap with no table of its own. */
export function systemPalette(bits: number): Buffer {
  if (bits === 16) return Buffer.alloc(0);
  return bits === 8 ? builtInPalette('palm-256') : inkRamp(2 ** bits);
}

function isPlausible({ width, height, stride, flags, bits, version }: PalmHeader): boolean {
  const padding = stride - packedRowBytes(width, bits);
  return (
    [width, height].every((side) => side >= 1 && side <= MAX_SIDE) &&
    [1, 2, 4, 8, 16].includes(bits) &&
    version <= 3 &&
    (flags & RESERVED_FLAGS) === 0 &&
    padding >= 0 &&
    padding < 4
  );
}

/** The header at `start`, or undefined if those bytes cannot be one. */
function readHeader(bytes: Buffer, start: number): PalmHeader | undefined {
  const version = bytes[start + 9];
  const isVersion3 = version === 3;
  const size = isVersion3 ? Math.max(bytes[start + 10] || 0, VERSION_3_HEADER_BYTES) : HEADER_BYTES;
  if (start + size > bytes.length) return undefined;
  const word = (offset: number): number => bytes.readUInt16BE(start + offset);
  const flags = word(6);
  const compressionNumber = bytes[start + 13];
  const header: PalmHeader = {
    width: word(0),
    height: word(2),
    stride: word(4),
    flags,
    // The first version had only black and white, and left this 0.
    bits: bytes[start + 8] || (version === 0 ? 1 : 0),
    version,
    compression:
      flags & Flag.compressed && compressionNumber !== NO_COMPRESSION
        ? COMPRESSIONS[compressionNumber]
        : 'none',
    pixelFormat: isVersion3 ? bytes[start + 11] : PixelFormat.indexed,
    density: isVersion3 ? word(14) : NORMAL_DENSITY,
    transparentValue: isVersion3 ? word(18) : bytes[start + 12],
    end: start + size,
    next: start + (isVersion3 ? bytes.readUInt32BE(start + 20) : 4 * word(10)),
  };
  return isPlausible(header) ? header : undefined;
}

function skipSeparator(bytes: Buffer, start: number): number {
  const isSeparator = bytes[start + 8] === SEPARATOR && bytes[start + HEADER_BYTES + 9] === 3;
  return isSeparator ? start + HEADER_BYTES : start;
}

export function readFirstHeader(bytes: Buffer): PalmHeader | undefined {
  return readHeader(bytes, skipSeparator(bytes, 0));
}

/** The headers of a family: the same picture at several depths and densities. */
export function readFamily(bytes: Buffer): PalmHeader[] {
  const headers: PalmHeader[] = [];
  let header = readFirstHeader(bytes);
  while (header) {
    headers.push(header);
    header =
      header.next < header.end ? undefined : readHeader(bytes, skipSeparator(bytes, header.next));
  }
  return headers;
}

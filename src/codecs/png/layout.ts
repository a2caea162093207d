// How a PNG file stores its pixels: the IHDR chunk.
import { packedRowBytes } from '../../image/bit-rows';
import { directType, type ImageType, type Size } from '../../image/pixel-image';
import { damaged, unsupported } from '../codec';

export interface Layout extends Size {
  /** Bits a sample. */
  depth: number;
  /** Samples a pixel, alpha included. */
  channels: number;
  isIndexed: boolean;
  isInterlaced: boolean;
}

const COLOR_TYPES = [
  { code: 0, channels: 1, isIndexed: false, depths: [1, 2, 4, 8, 16] },
  { code: 2, channels: 3, isIndexed: false, depths: [8, 16] },
  { code: 3, channels: 1, isIndexed: true, depths: [1, 2, 4, 8] },
  { code: 4, channels: 2, isIndexed: false, depths: [8, 16] },
  { code: 6, channels: 4, isIndexed: false, depths: [8, 16] },
];
const IHDR_BYTES = 13;

export function readLayout(body: Buffer): Layout {
  if (body.length !== IHDR_BYTES) throw damaged('PNG', 'its IHDR chunk has the wrong length');
  const [depth, colorType, compression, filtering, interlace] = body.subarray(8);
  const known = COLOR_TYPES.find(({ code }) => code === colorType);
  if (!known?.depths.includes(depth))
    throw damaged('PNG', `it claims colour type ${colorType} at ${depth} bits`);
  if (compression !== 0) throw unsupported(`PNG with compression method ${compression}`);
  if (filtering !== 0) throw unsupported(`PNG with filter method ${filtering}`);
  if (interlace > 1) throw unsupported(`PNG with interlace method ${interlace}`);
  const [width, height] = [body.readUInt32BE(0), body.readUInt32BE(4)];
  const { channels, isIndexed } = known;
  return { width, height, depth, channels, isIndexed, isInterlaced: interlace === 1 };
}

export function writeLayout({ width, height, depth, channels, isIndexed }: Layout): Buffer {
  const known = COLOR_TYPES.find(
    (each) => each.channels === channels && each.isIndexed === isIndexed,
  );
  const body = Buffer.alloc(IHDR_BYTES);
  body.writeUInt32BE(width, 0);
  body.writeUInt32BE(height, 4);
  body.set([depth, known?.code ?? 0], 8);
  return body;
}

export function typeOf({ depth, channels, isIndexed }: Layout): ImageType {
  if (isIndexed) return 'paletted8';
  return depth === 1 ? 'bilevel' : directType(channels < 3 ? 1 : 3, Math.ceil(depth / 8));
}

/** The bytes of a pixel, rounded up. */
export function pixelBytesOf({ depth, channels }: Layout): number {
  return packedRowBytes(channels, depth);
}

/** The bytes of a row, without its filter's number. */
export function rowBytesOf({ width, depth, channels }: Layout): number {
  return packedRowBytes(width * channels, depth);
}

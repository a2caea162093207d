import { deflateSync } from 'node:zlib';
import { PixelwireError } from '../../errors';
import { fewestBits, packedRowBytes, packRows } from '../../image/bit-rows';
import { copyBytes } from '../../image/bytes';
import {
  bufferOf,
  bytesPerPixel,
  bytesPerSample,
  channelCount,
  paletteOf,
  viewSamples,
  type PixelImage,
} from '../../image/pixel-image';
import { toDirect } from '../../image/steps';
import { unsupported } from '../codec';
import { maxPackedBytes, packBits } from '../shared/packbits';
import { predict } from '../shared/prediction';
import { encodeGroup4 } from './fax/encode';
import { encodeLzw } from './lzw';
import { metadataFields } from './metadata';
import { Compression, ExtraSample, MAX_PAGES, Photometric, Predictor } from './tags';
import { longs, shorts, writeFile, type EncodedPage, type Fields } from './write-file';

export const COMPRESSION_NAMES = ['none', 'packbits', 'lzw', 'deflate', 'group4'] as const;
type CompressionName = (typeof COMPRESSION_NAMES)[number];

/** Strips stay in the processor's cache, and a reader can skip them. */
const STRIP_BYTES = 65536;
const PAGE_OF_MANY = 2;

interface Layout {
  compression: CompressionName;
  bits: number;
  channels: number;
  rowBytes: number;
  isPredicted: boolean;
}

/** All the samples of a pixel have one depth, so a 1-bit picture with transparency is stored as gray. */
function storable(image: PixelImage): PixelImage {
  if (image.type !== 'bilevel' || !image.alpha) return image;
  return image.alpha.every((value) => value === 255)
    ? { ...image, alpha: undefined }
    : toDirect(image);
}

function bitsOf(image: PixelImage): number {
  if (image.type === 'bilevel') return 1;
  if (image.type === 'paletted8' && !image.alpha) return fewestBits(paletteOf(image).length / 3);
  return 8 * bytesPerSample(image);
}

function layoutOf(image: PixelImage, wanted: CompressionName | undefined): Layout {
  const compression = wanted ?? (image.type === 'bilevel' ? 'group4' : 'lzw');
  if (compression === 'group4' && image.type !== 'bilevel') {
    throw new PixelwireError(
      'PW_PARAMETER',
      `tiffCompression group4 needs an opaque bilevel image, got ${image.alpha ? 'one with alpha' : image.type}; threshold or dither it first, or choose lzw`,
    );
  }
  const bits = bitsOf(image);
  const channels = channelCount(image) + (image.alpha ? 1 : 0);
  const hasTones = image.type !== 'bilevel' && image.type !== 'paletted8';
  const isPredicted = hasTones && (compression === 'lzw' || compression === 'deflate');
  const rowBytes = packedRowBytes(image.width * channels, bits);
  return { compression, bits, channels, rowBytes, isPredicted };
}

function packEachRow(raw: Buffer, rowBytes: number): Buffer {
  const packed = Buffer.allocUnsafe((raw.length / rowBytes) * maxPackedBytes(rowBytes));
  let end = 0;
  for (let row = 0; row < raw.length; row += rowBytes)
    end = packBits(raw.subarray(row, row + rowBytes), packed, end);
  return packed.subarray(0, end);
}

function encodeStrip(strip: PixelImage, layout: Layout): Buffer {
  const { compression, bits, channels, rowBytes } = layout;
  if (compression === 'group4') return encodeGroup4(strip.data, strip.width);
  const raw = bits < 8 ? packRows(strip.data, { ...strip, bits }) : interleave(strip);
  if (layout.isPredicted) predict(viewSamples(raw, bits / 8), strip.width * channels, channels);
  if (compression === 'lzw') return encodeLzw(raw);
  if (compression === 'deflate') return deflateSync(raw);
  return compression === 'packbits' ? packEachRow(raw, rowBytes) : raw;
}

/** A copy of the samples, with each pixel's alpha after its colour. */
function interleave(image: PixelImage): Buffer {
  if (!image.alpha) return copyBytes(image.data);
  const { data, alpha } = image;
  const [colorBytes, alphaBytes] = [bytesPerPixel(image), bytesPerSample(image)];
  const joined = new Uint8Array(data.length + alpha.length);
  for (let to = 0, color = 0, opacity = 0; to < joined.length;) {
    for (let i = 0; i < colorBytes; i++) joined[to++] = data[color++];
    for (let i = 0; i < alphaBytes; i++) joined[to++] = alpha[opacity++];
  }
  return bufferOf(joined);
}

function rowsOf(image: PixelImage, top: number, height: number): PixelImage {
  const cut = (plane: Buffer): Buffer => {
    const rowBytes = plane.length / image.height;
    return plane.subarray(top * rowBytes, (top + height) * rowBytes);
  };
  return { ...image, height, data: cut(image.data), alpha: image.alpha && cut(image.alpha) };
}

function colorFields(image: PixelImage, { compression, bits }: Layout): Fields {
  if (compression === 'group4') return { photometric: shorts([Photometric.minIsWhite]) };
  if (channelCount(image) === 3) return { photometric: shorts([Photometric.rgb]) };
  if (image.type !== 'paletted8') return { photometric: shorts([Photometric.minIsBlack]) };
  const palette = paletteOf(image);
  const map = [0, 1, 2].flatMap((c) =>
    Array.from({ length: 2 ** bits }, (_, entry) => 257 * (palette[3 * entry + c] ?? 0)),
  );
  return { photometric: shorts([Photometric.palette]), colorMap: shorts(map) };
}

function encodePage(image: PixelImage, wanted: CompressionName | undefined): EncodedPage {
  const layout = layoutOf(image, wanted);
  const { compression, bits, channels, rowBytes } = layout;
  // Fax software, and tools that put scans into PDF files, want a page in one strip.
  const stripBytes = compression === 'group4' ? Infinity : STRIP_BYTES;
  const rowsPerStrip = Math.min(Math.ceil(stripBytes / rowBytes), image.height);
  const strips: Buffer[] = [];
  for (let top = 0; top < image.height; top += rowsPerStrip)
    strips.push(
      encodeStrip(rowsOf(image, top, Math.min(rowsPerStrip, image.height - top)), layout),
    );
  const fields: Fields = {
    imageWidth: longs([image.width]),
    imageLength: longs([image.height]),
    bitsPerSample: shorts(Array<number>(channels).fill(bits)),
    compression: shorts([Compression[compression]]),
    samplesPerPixel: shorts([channels]),
    rowsPerStrip: longs([rowsPerStrip]),
    planarConfiguration: shorts([1]),
    ...(layout.isPredicted && { predictor: shorts([Predictor.horizontal]) }),
    ...(image.alpha && { extraSamples: shorts([ExtraSample.straightAlpha]) }),
    ...colorFields(image, layout),
    ...metadataFields(image),
  };
  return { fields, strips };
}

export function encodeTiff(images: PixelImage[], compression: CompressionName | undefined): Buffer {
  if (images.length > MAX_PAGES) throw unsupported(`TIFF with more than ${MAX_PAGES} pages`);
  const pages = images.map((image) => encodePage(storable(image), compression));
  if (pages.length > 1) {
    pages.forEach(({ fields }, index) => {
      fields.newSubfileType = longs([PAGE_OF_MANY]);
      fields.pageNumber = shorts([index, pages.length]);
    });
  }
  return writeFile(pages);
}

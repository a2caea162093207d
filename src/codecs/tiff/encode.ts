import { PixelwireError } from '../../errors';
import { fewestBits, packedRowBytes } from '../../image/bit-rows';
import { toDirect } from '../../image/convert';
import {
  bytesPerSample,
  channelCount,
  isOpaque,
  paletteOf,
  type PixelImage,
} from '../../image/pixel-image';
import { unsupported, type Progress } from '../codec';
import { longs, shorts } from '../exif/fields';
import { fieldsToSave } from '../exif/keep';
import { stepOf } from '../shared/progress';
import { metadataFields } from './metadata';
import type { CompressionName } from './params';
import {
  Compression,
  ExtraSample,
  MAX_PAGES,
  Photometric,
  PlanarConfiguration,
  Predictor,
} from './tags';
import { writeFile, type EncodedPage, type TagValues } from './write-file';
import { encodeStrips, type Layout } from './write-strips';

/** Strips stay in the processor's cache, and a reader can skip them. */
const STRIP_BYTES = 65536;
const PAGE_OF_MANY = 2;

/** All the samples of a pixel have one depth, so a 1-bit picture with transparency is stored as gray. */
function storable(image: PixelImage): PixelImage {
  if (image.type !== 'bilevel' || !image.alpha) return image;
  return isOpaque(image.alpha) ? { ...image, alpha: undefined } : toDirect(image);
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

function colorFields(image: PixelImage, { compression, bits }: Layout): TagValues {
  if (compression === 'group4') return { photometric: shorts([Photometric.minIsWhite]) };
  if (channelCount(image) === 3) return { photometric: shorts([Photometric.rgb]) };
  if (image.type !== 'paletted8') return { photometric: shorts([Photometric.minIsBlack]) };
  const palette = paletteOf(image);
  const map = [0, 1, 2].flatMap((c) =>
    Array.from({ length: 2 ** bits }, (_, entry) => 257 * (palette[3 * entry + c] ?? 0)),
  );
  return { photometric: shorts([Photometric.palette]), colorMap: shorts(map) };
}

function encodePage(
  image: PixelImage,
  wanted: CompressionName | undefined,
  progress: Progress,
): EncodedPage {
  const layout = layoutOf(image, wanted);
  const { compression, bits, channels, rowBytes } = layout;
  // Fax software, and tools that put scans into PDF files, want a page in one strip.
  const stripBytes = compression === 'group4' ? Infinity : STRIP_BYTES;
  const rowsPerStrip = Math.min(Math.ceil(stripBytes / rowBytes), image.height);
  const fields: TagValues = {
    imageWidth: longs([image.width]),
    imageLength: longs([image.height]),
    bitsPerSample: shorts(Array<number>(channels).fill(bits)),
    compression: shorts([Compression[compression]]),
    samplesPerPixel: shorts([channels]),
    rowsPerStrip: longs([rowsPerStrip]),
    planarConfiguration: shorts([PlanarConfiguration.interleaved]),
    ...(layout.isPredicted && { predictor: shorts([Predictor.horizontal]) }),
    ...(image.alpha && { extraSamples: shorts([ExtraSample.straightAlpha]) }),
    ...colorFields(image, layout),
    ...metadataFields(image),
  };
  return {
    fields,
    exif: fieldsToSave(image.exif),
    strips: encodeStrips(image, layout, rowsPerStrip, progress),
  };
}

export function encodeTiff(
  images: PixelImage[],
  compression: CompressionName | undefined,
  progress?: Progress,
): Buffer {
  if (images.length > MAX_PAGES) throw unsupported(`TIFF with more than ${MAX_PAGES} pages`);
  const pages = images.map((image, index) =>
    encodePage(storable(image), compression, stepOf(progress, index, images.length)),
  );
  if (pages.length > 1) {
    pages.forEach(({ fields }, index) => {
      fields.newSubfileType = longs([PAGE_OF_MANY]);
      fields.pageNumber = shorts([index, pages.length]);
    });
  }
  return writeFile(pages);
}

import { channelCount, type PixelImage } from '../../image/pixel-image';
import { damaged, unsupported } from '../codec';
import { decodeEmbeddedJpeg } from '../jpeg/decode';
import { readHeader } from '../jpeg/header';
import { MARKER, writeSegment } from '../jpeg/markers';
import { gatherRows } from '../shared/stored-rows';
import { blockData, type BlockDecoder, type Grid } from './blocks';
import type { Page } from './page';
import { Compression, Photometric } from './tags';
import { subsamplingOf } from './ycbcr';

/** Far above what four quantization and eight Huffman tables take. */
const MAX_TABLE_BYTES = 8192;
/** A writer may round a frame up to whole coding units. */
const LARGEST_UNIT = 32;

/** The JPEG decoder turns interleaved YCbCr into RGB itself. */
export function isYccJpeg({ compression, photometric, isPlanar }: Page): boolean {
  return compression === Compression.jpeg && photometric === Photometric.yCbCr && !isPlanar;
}

function checkFrame(
  stream: Buffer,
  grid: Pick<Grid, 'width' | 'height' | 'channels'>,
  rows: number,
): void {
  const { width, height, frame } = readHeader(stream);
  const fits =
    width >= grid.width &&
    width < grid.width + LARGEST_UNIT &&
    height >= rows &&
    height < grid.height + LARGEST_UNIT &&
    frame.components.length === grid.channels;
  if (!fits)
    throw damaged('TIFF', `a ${width}×${height} JPEG picture in it does not fit its strip or tile`);
}

function trimRows(image: PixelImage, width: number): Buffer {
  if (image.width === width) return image.data;
  const channels = channelCount(image);
  const layout = { start: 0, stride: image.width * channels, rowBytes: width * channels };
  return gatherRows(image.data, layout, { top: 0, height: image.height });
}

/** TIFF Technical Note 2: each block is a JPEG stream, and they may share their tables. */
export function jpegDecoder(page: Page, grid: Grid): BlockDecoder {
  if (page.bits !== 8) throw unsupported(`TIFF with ${page.bits}-bit JPEG compression`);
  if (grid.channels !== 1 && grid.channels !== 3)
    throw unsupported('JPEG-compressed TIFF with CMYK or alpha', 'save it with LZW or Deflate');
  if (page.isPlanar && subsamplingOf(page)) throw unsupported('subsampled planar JPEG TIFF');
  const tables = page.directory.bytes('jpegTables').subarray(0, MAX_TABLE_BYTES);
  return (data, rows) => {
    checkFrame(data, grid, rows);
    return trimRows(decodeEmbeddedJpeg(data, { tables, isYcc: isYccJpeg(page) }), grid.width);
  };
}

/** The page's one JPEG stream: its only strip, or what its interchange tags point to, with the strips inside. */
function oldJpegStream(page: Page, grid: Grid): Buffer | undefined {
  const { directory } = page;
  const { bytes } = directory.source;
  const blocks = grid.across * grid.down;
  const start = directory.integer('jpegInterchangeFormat', 0);
  const only = blocks === 1 ? blockData(page, grid, 0) : undefined;
  if (only?.[0] === 0xff && only[1] === MARKER.startOfImage) return only;
  if (start === 0) return undefined;
  const end = start + (directory.integer('jpegInterchangeFormatLength', 0) || bytes.length);
  const lastBlock = directory.integer(grid.offsetsTag, start, blocks - 1);
  if (lastBlock >= start && lastBlock < end) return bytes.subarray(start, end);
  return only && Buffer.concat([bytes.subarray(start, end), only, writeSegment(MARKER.endOfImage)]);
}

/** TIFF 6.0's withdrawn JPEG, in the form that scanners write. */
export function decodeOldJpeg(page: Page, grid: Grid): PixelImage {
  const stream = oldJpegStream(page, grid);
  if (!stream || page.isPlanar || page.alpha || (page.type !== 'rgb24' && page.type !== 'gray8'))
    throw unsupported(
      'old-style JPEG TIFF that is not one whole JPEG picture',
      'convert it with tiffcp',
    );
  page.directory.source.claim(stream.length);
  checkFrame(stream, { ...page, channels: channelCount(page) }, page.height);
  return decodeEmbeddedJpeg(stream, { isYcc: readHeader(stream).isYcc });
}

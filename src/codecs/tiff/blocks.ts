// Strips and tiles are both blocks: a strip is one as wide as the page.
import type { Samples, Size } from '../../image/pixel-image';
import type { Rectangle } from '../../params';
import { damaged } from '../codec';
import { checkFillable } from '../shared/sizes';
import type { Measurements } from './measurements';
import { FAX_COMPRESSIONS, type Page } from './page';
import { Compression, type TagName } from './tags';

/** `width` and `height` are those of one block. */
export interface Grid extends Size {
  /** Samples a pixel in one block. */
  channels: number;
  across: number;
  down: number;
  offsetsTag: TagName;
  byteCountsTag: TagName;
}

/** Gives at least the first `rows` rows of a block, interleaved: measurements, or else samples of 8 or 16 bits. */
export type BlockDecoder = (data: Buffer, rows: number) => Samples | Measurements;

export interface Block {
  /** Which sample it holds, if the page is planar. */
  plane: number;
  left: number;
  top: number;
  data: Buffer;
}

/** Tiles may reach past the page, but not by so much that they cost far more than it does. */
const MAX_PADDED_RATIO = 4;
const SPARE_PIXELS = 4096 * 4096;

/** Pixels for a byte of the file, as where 512×512 tiles are left out. */
const MAX_DENSITY = 32768;
/** A blank fax row takes one bit, however long. Up to this width such a page is believable. */
const WIDEST_SCAN = 65536;

export function readGrid(page: Page): Grid {
  const { directory } = page;
  if (!FAX_COMPRESSIONS.includes(page.compression) || page.width > WIDEST_SCAN)
    checkFillable('TIFF', page, MAX_DENSITY * directory.source.bytes.length);
  const isTiled = directory.count('tileWidth') > 0;
  const width = isTiled ? directory.integer('tileWidth') : page.width;
  const height = isTiled
    ? directory.integer('tileLength')
    : Math.min(directory.integer('rowsPerStrip', 0) || page.height, page.height);
  const [across, down] = [Math.ceil(page.width / width), Math.ceil(page.height / height)];
  const mostPixels = MAX_PADDED_RATIO * page.width * page.height + SPARE_PIXELS;
  if (!(across * width * down * height <= mostPixels))
    throw damaged(
      'TIFF',
      `it has ${width}×${height} tiles for ${page.width}×${page.height} pixels`,
    );
  // Early writers list their tiles under the tags for strips.
  const hasTileTags = isTiled && directory.count('tileOffsets') > 0;
  return {
    width,
    height,
    channels: page.isPlanar ? 1 : page.samplesPerPixel,
    across,
    down,
    offsetsTag: hasTileTags ? 'tileOffsets' : 'stripOffsets',
    byteCountsTag: hasTileTags ? 'tileByteCounts' : 'stripByteCounts',
  };
}

/** Undefined for a block that a sparse file leaves out. */
export function blockData({ directory }: Page, grid: Grid, index: number): Buffer | undefined {
  const { bytes } = directory.source;
  const offset = directory.integer(grid.offsetsTag, undefined, index);
  const length = directory.integer(grid.byteCountsTag, 0, index);
  if (offset === 0 && length === 0 && directory.count(grid.offsetsTag) > 1) return undefined;
  if (offset === 0) throw damaged('TIFF', 'its pixel data is missing');
  if (length > 0) return bytes.subarray(offset, offset + length);
  // Writers that cannot seek back leave the lengths out.
  const next = directory.integer(grid.offsetsTag, 0, index + 1);
  return bytes.subarray(offset, next > offset ? next : bytes.length);
}

/** The blocks of these planes that touch the region. */
export function* blocksIn(
  page: Page,
  grid: Grid,
  region: Rectangle,
  planes: readonly number[],
): Generator<Block> {
  const { source } = page.directory;
  const { width, height, across, down } = grid;
  const [firstColumn, firstRow] = [
    Math.floor(region.left / width),
    Math.floor(region.top / height),
  ];
  const rawBytes = Math.ceil((width * height * grid.channels * page.bits) / 8);
  let [readBytes, surplusBytes] = [0, 0];
  for (const plane of planes) {
    for (let row = firstRow; row * height < region.top + region.height; row++) {
      for (let column = firstColumn; column * width < region.left + region.width; column++) {
        const data = blockData(page, grid, (plane * down + row) * across + column);
        if (!data) continue;
        readBytes += data.length;
        // Blank tiles may share their data. Sharing more than they unpack to only wastes time.
        surplusBytes += Math.max(0, data.length - rawBytes);
        if (surplusBytes > source.bytes.length && page.compression !== Compression.none)
          throw damaged('TIFF', 'its strips or tiles use the same data over and over');
        yield { plane, left: column * width, top: row * height, data };
      }
    }
  }
  source.claim(readBytes);
}

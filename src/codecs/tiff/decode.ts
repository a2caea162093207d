import type { Rectangle } from '../../params';
import { unsupported, type Decoded, type ImageFile } from '../codec';
import { readGrid } from './blocks';
import { toImage } from './colors';
import { blockDecoder } from './decoders';
import { Directory } from './directory';
import { decodeOldJpeg } from './jpeg';
import { readMetadata } from './metadata';
import { readPage, type Page } from './page';
import { readRaster } from './raster';
import { Source } from './source';
import { Compression } from './tags';

const REDUCED_RESOLUTION = 1;

/** Raw files are TIFF in form, but their first page is only a preview. */
function refuseCameraRaw(first: Directory): void {
  const isPreview = ((first.number('newSubfileType') ?? 0) & REDUCED_RESOLUTION) !== 0;
  const isRaw =
    first.count('dngVersion') > 0 ||
    first.source.bytes.toString('latin1', 8, 11) === 'CR\x02' ||
    (isPreview && first.count('subIfds') > 0);
  if (isRaw)
    throw unsupported('camera raw (DNG, CR2, NEF, ARW)', 'develop it to TIFF or JPEG first');
}

function decodePage(page: Page, region: Rectangle): Decoded {
  const { left, top, width, height } = region;
  const grid = readGrid(page);
  if (page.compression === Compression.oldJpeg) return { image: decodeOldJpeg(page, grid) };
  const raster = readRaster(page, grid, blockDecoder(page, grid), region);
  return { image: toImage(raster, page, { type: page.type, width, height }), origin: [left, top] };
}

export function openTiff(bytes: Buffer): ImageFile {
  const source = new Source(bytes);
  const offsets = source.directoryOffsets();
  const directoryAt = (index: number): Directory => new Directory(source, offsets[index]);
  if (offsets.length > 0) refuseCameraRaw(directoryAt(0));
  return {
    count: offsets.length,
    header(index) {
      const { type, width, height, directory } = readPage(directoryAt(index));
      return { type, width, height, ...readMetadata(directory) };
    },
    decode: (index, { region }) => decodePage(readPage(directoryAt(index)), region),
  };
}

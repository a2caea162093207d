import { unsupported, type Decoded, type ImageFile, type LoadPlan } from '../codec';
import { readBlock } from '../exif/block';
import { byteLengthOf } from '../exif/fields';
import { cmykToRgb } from '../shared/cmyk';
import { readGrid } from './blocks';
import { toImage } from './colors';
import { blockDecoder } from './decoders';
import { Directory } from './directory';
import { decodeOldJpeg } from './jpeg';
import { isMeasured } from './measurements';
import { readColors, readMetadata } from './metadata';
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

function decodePage(page: Page, plan: LoadPlan): Decoded {
  // The range of measurements is that of the whole page, so that a crop does not change their tones.
  const region = isMeasured(page)
    ? { left: 0, top: 0, width: page.width, height: page.height }
    : plan.region;
  const { left, top, width, height } = region;
  const grid = readGrid(page);
  if (page.compression === Compression.oldJpeg) return { image: decodeOldJpeg(page, grid) };
  const raster = readRaster(page, grid, blockDecoder(page, grid), region, plan.progress);
  const shape = { type: page.type, width, height };
  const image = toImage(raster, page, shape, plan.convertInks ?? cmykToRgb);
  return { image, origin: [left, top], range: raster.range };
}

export function openTiff(bytes: Buffer): ImageFile {
  const source = new Source(bytes);
  const offsets = source.directoryOffsets();
  const directoryAt = (index: number): Directory => new Directory(source, offsets[index]);
  if (offsets.length > 0) refuseCameraRaw(directoryAt(0));
  return {
    count: offsets.length,
    header(index) {
      const page = readPage(directoryAt(index));
      const { type, width, height, directory } = page;
      const exif = readBlock(bytes, offsets[index]);
      for (const fields of exif.children.values()) source.claim(byteLengthOf(fields));
      return { type, width, height, exif, ...readMetadata(directory), ...readColors(page) };
    },
    decode: (index, plan) => decodePage(readPage(directoryAt(index)), plan),
  };
}

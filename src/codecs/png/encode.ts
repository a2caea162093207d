import { fewestBits } from '../../image/bit-rows';
import { toBitmap } from '../../image/bitmap';
import { toDirect } from '../../image/convert';
import { copyBytes } from '../../image/copy';
import { bytesPerSample, paletteOf, type PixelImage } from '../../image/pixel-image';
import { checkJobBytes } from '../../limits';
import type { Color, ParamValues } from '../../params';
import type { Progress } from '../codec';
import { dropOpaqueAlpha } from '../shared/alpha';
import { packSamples } from '../shared/packed-samples';
import { partOf } from '../shared/progress';
import { keepsPalette, toGrayLevels, toWholeBytes } from './bit-depth';
import { SIGNATURE, writeChunks } from './chunks';
import { deflateRows } from './deflate';
import { filter } from './filters';
import { writeLayout, type Layout } from './layout';
import { writeMetadata } from './metadata';
import type { pngParams } from './params';

/** An image as a file holds it: rows before filtering, and the PLTE and tRNS chunks. */
interface Stored {
  layout: Layout;
  rows: Buffer;
  tables: Buffer[];
}

/** An alpha for each palette entry up to the last that needs one; undefined if pixels of one entry differ. */
function alphaByIndex(indices: Buffer, alpha: Buffer): Buffer | undefined {
  const table = new Int16Array(256).fill(-1);
  for (let i = 0; i < indices.length; i++) {
    if (table[indices[i]] >= 0 && table[indices[i]] !== alpha[i]) return undefined;
    table[indices[i]] = alpha[i];
  }
  const opacities = Buffer.from(Array.from(table, (each) => (each < 0 ? 255 : each)));
  let length = opacities.length;
  while (length > 0 && opacities[length - 1] === 255) length--;
  return opacities.subarray(0, length);
}

function storePacked({ width, height, data }: PixelImage, depth: number, tables: Buffer[]): Stored {
  const isIndexed = tables.length > 0;
  return {
    layout: { width, height, depth, channels: 1, isIndexed, isInterlaced: false },
    rows: packSamples(data, { width, height }, depth),
    tables,
  };
}

function storeIndexed(image: PixelImage, depth?: number): Stored | undefined {
  const opacities = image.alpha ? alphaByIndex(image.data, image.alpha) : Buffer.alloc(0);
  if (!opacities) return undefined;
  const palette = paletteOf(image);
  const tables = [writeChunks('PLTE', palette)];
  if (opacities.length > 0) tables.push(writeChunks('tRNS', opacities));
  return storePacked(image, depth ?? fewestBits(palette.length / 3), tables);
}

function storeDirect(image: PixelImage): Stored {
  const { data, width, height, channels } = toBitmap(toDirect(image));
  const depth = 8 * bytesPerSample(image);
  return {
    layout: { width, height, depth, channels, isIndexed: false, isInterlaced: false },
    rows: depth === 16 ? copyBytes(data).swap16() : data,
    tables: [],
  };
}

function store(image: PixelImage): Stored {
  if (image.type === 'bilevel' && !image.alpha) return storePacked(image, 1, []);
  return (image.type === 'paletted8' && storeIndexed(image)) || storeDirect(image);
}

function storeAtDepth(image: PixelImage, depth: number, background: Color): Stored {
  const indexed = keepsPalette(image, depth) && storeIndexed(image, depth);
  if (indexed) return indexed;
  if (depth >= 8) return storeDirect(toWholeBytes(image, depth));
  return storePacked({ ...image, data: toGrayLevels(image, depth, background) }, depth, []);
}

/** Of the work. The rest is compressing, which zlib does in one call that tells no progress. */
const FILTERING_SHARE = 0.3;

export function encodePng(
  image: PixelImage,
  options: ParamValues<typeof pngParams>,
  progress?: Progress,
): Buffer {
  const { compressionLevel: level, compressionStrategy, idatSize, modificationTime } = options;
  const metadata = writeMetadata(image, modificationTime);
  checkJobBytes(4 * (image.data.length + (image.alpha?.length ?? 0)), 'saving this PNG file');
  const { bitDepth, background } = options;
  const source = dropOpaqueAlpha(image);
  const { layout, rows, tables } =
    bitDepth === 'auto' ? store(source) : storeAtDepth(source, Number(bitDepth), background);
  // Filters predict a sample from its neighbours, which does nothing for indices or packed bits.
  const isAdaptive = level > 0 && !layout.isIndexed && layout.depth >= 8;
  const filtered = filter(rows, layout, isAdaptive, partOf(progress, 0, FILTERING_SHARE));
  const data = deflateRows(filtered, level, compressionStrategy);
  return Buffer.concat([
    Buffer.from(SIGNATURE, 'latin1'),
    writeChunks('IHDR', writeLayout(layout)),
    ...tables,
    ...metadata,
    writeChunks('IDAT', data, idatSize),
    writeChunks('IEND', Buffer.alloc(0)),
  ]);
}

import { fewestBits } from '../../image/bit-rows';
import { toBitmap } from '../../image/bitmap';
import { toDirect } from '../../image/convert';
import { copyBytes } from '../../image/copy';
import { bytesPerSample, paletteOf, type PixelImage } from '../../image/pixel-image';
import { checkJobBytes } from '../../limits';
import type { ParamValues } from '../../params';
import { dropOpaqueAlpha } from '../shared/alpha';
import { packSamples } from '../shared/packed-samples';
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

function storeIndexed(image: PixelImage): Stored | undefined {
  const opacities = image.alpha ? alphaByIndex(image.data, image.alpha) : Buffer.alloc(0);
  if (!opacities) return undefined;
  const palette = paletteOf(image);
  const tables = [writeChunks('PLTE', palette)];
  if (opacities.length > 0) tables.push(writeChunks('tRNS', opacities));
  return storePacked(image, fewestBits(palette.length / 3), tables);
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

export function encodePng(image: PixelImage, options: ParamValues<typeof pngParams>): Buffer {
  const { compressionLevel: level, compressionStrategy, idatSize, modificationTime } = options;
  const metadata = writeMetadata(image, modificationTime);
  checkJobBytes(4 * (image.data.length + (image.alpha?.length ?? 0)), 'saving this PNG file');
  const { layout, rows, tables } = store(dropOpaqueAlpha(image));
  // Filters predict a sample from its neighbours, which does nothing for indices or packed bits.
  const filtered = filter(rows, layout, level > 0 && !layout.isIndexed && layout.depth >= 8);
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

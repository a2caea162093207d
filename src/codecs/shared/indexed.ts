// Between images and formats that hold everything but true colour as indices into a colour table.
import { paletteOf, type ImageType, type PixelImage, type Size } from '../../image/pixel-image';
import { invertBits } from './packed-samples';

/** The colours, as r, g, b each, that the indices of a file's pixels stand for. */
export interface ColorTable {
  palette: Buffer;
  /** Of an index. */
  bits: number;
}

/** The fewest bits, from 1, that tell the entries of a table apart. */
export function indexBits(entries: number): number {
  return Math.max(1, Math.ceil(Math.log2(entries)));
}

/** Even steps from black to white. */
export function grayRamp(levels: number): Buffer {
  const palette = Buffer.alloc(3 * levels);
  for (let i = 0; i < levels; i++)
    palette.fill(Math.round((255 * i) / (levels - 1)), 3 * i, 3 * i + 3);
  return palette;
}

/** Even steps from white to black. */
export function inkRamp(levels: number): Buffer {
  return grayRamp(levels).reverse();
}

/** A table of black and white, or of every gray in order, is how such formats spell those types. */
export function typeOfTable({ palette, bits }: ColorTable): ImageType {
  const reachable = palette.subarray(0, 3 * 2 ** bits);
  if (bits === 1 && (reachable.equals(grayRamp(2)) || reachable.equals(inkRamp(2))))
    return 'bilevel';
  return bits === 8 && reachable.equals(grayRamp(256)) ? 'gray8' : 'paletted8';
}

/** A copy of the palette that has every index in use. Those that the file left out are black. */
export function paletteCovering(indices: Buffer, { palette, bits }: ColorTable): Buffer {
  let highest = Math.min(palette.length / 3, 2 ** bits) - 1;
  if (highest < 2 ** bits - 1) {
    for (let i = 0; i < indices.length; i++) if (indices[i] > highest) highest = indices[i];
  }
  return Buffer.concat([palette], 3 * (highest + 1));
}

/** The image of type `typeOfTable(table)`. It takes `indices` over. */
export function imageOfIndices(
  { width, height }: Size,
  indices: Buffer,
  table: ColorTable,
): PixelImage {
  const image: PixelImage = { type: typeOfTable(table), width, height, data: indices };
  if (image.type === 'paletted8') image.palette = paletteCovering(indices, table);
  if (image.type === 'bilevel' && table.palette[0] === 255) invertBits(indices);
  return image;
}

/** The palette under which the samples of a `bilevel`, `gray8` or `paletted8` image are indices. */
export function tableOf(image: PixelImage): Buffer {
  if (image.type === 'paletted8') return paletteOf(image);
  return grayRamp(image.type === 'bilevel' ? 2 : 256);
}

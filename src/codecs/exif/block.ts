// An Exif block: a TIFF header, a main directory, and directories for the photo and the position.
import { CLASSIC_VERSION, Tag } from '../tiff/tags';
import { numberOf, readFields, writeTree, type Fields, type FieldTree } from './fields';

export const EXIF_PREFIX = 'Exif\0\0';

/** The start of a little-endian TIFF file whose first directory follows at once. */
export const TIFF_HEADER = Buffer.from([0x49, 0x49, CLASSIC_VERSION, 0, 8, 0, 0, 0]);

/** Takes a block with or without `EXIF_PREFIX`, or a TIFF file and the `offset` of a page's directory. */
export function readBlock(block: Buffer, offset?: number): FieldTree {
  const tiff = block.subarray(block.toString('latin1', 0, 4) === 'Exif' ? EXIF_PREFIX.length : 0);
  const start = tiff.toString('latin1', 0, 4);
  if (tiff.length < TIFF_HEADER.length || (start !== 'II*\0' && start !== 'MM\0*'))
    return { fields: new Map(), children: new Map() };
  const first = start[0] === 'I' ? tiff.readUInt32LE(4) : tiff.readUInt32BE(4);
  const fields = readFields(tiff, offset ?? first);
  const child = (tag: number): [number, Fields] => [
    tag,
    readFields(tiff, numberOf(fields.get(tag))),
  ];
  return { fields, children: new Map([child(Tag.exifIfd), child(Tag.gpsIfd)]) };
}

/** With no prefix. */
export function writeBlock(tree: FieldTree): Buffer {
  return Buffer.concat([TIFF_HEADER, writeTree(tree, TIFF_HEADER.length)]);
}

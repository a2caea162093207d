// Lays out a little-endian TIFF file: each page's directory, its long values, then its strips.
import { unsupported } from '../codec';
import { TIFF_HEADER } from '../exif/block';
import { even, longs, writeTree, type FieldTree, type TagValue } from '../exif/fields';
import { Tag, type TagName } from './tags';

export type TagValues = Partial<Record<TagName, TagValue>>;

export interface EncodedPage {
  fields: TagValues;
  /** The page's own `fields` come before these. */
  exif: FieldTree;
  strips: Buffer[];
}

const MAX_OFFSET = 2 ** 32 - 1;

function treeOf({ fields, exif, strips }: EncodedPage, stripOffsets: number[]): FieldTree {
  const own = Object.entries({
    ...fields,
    stripOffsets: longs(stripOffsets),
    stripByteCounts: longs(strips.map(({ length }) => length)),
  }).map(([name, field]) => [Tag[name as TagName], field] as const);
  return { ...exif, fields: new Map([...exif.fields, ...own]) };
}

export function writeFile(pages: readonly EncodedPage[]): Buffer {
  let start = TIFF_HEADER.length;
  const parts = pages.flatMap((page, index) => {
    const { strips } = page;
    // The directory's size does not depend on the offsets in it.
    let end = start + writeTree(treeOf(page, Array<number>(strips.length).fill(0)), 0).length;
    const offsets = strips.map(({ length }) => (end += length) - length);
    if (end >= MAX_OFFSET) throw unsupported('saving a TIFF file over 4 GB', 'save fewer pages');
    const nextPage = index + 1 < pages.length ? even(end) : 0;
    const directory = writeTree(treeOf(page, offsets), start, nextPage);
    start = even(end);
    return [directory, ...strips, Buffer.alloc(start - end)];
  });
  return Buffer.concat([TIFF_HEADER, ...parts]);
}

// Lays out a little-endian TIFF file: each page's directory, its long values, then its strips.
import { bufferOf } from '../../image/pixel-image';
import { unsupported } from '../codec';
import { CLASSIC_VERSION, FieldType, Tag, type TagName } from './tags';

interface TagValue {
  type: number;
  count: number;
  value: Buffer;
}

export type TagValues = Partial<Record<TagName, TagValue>>;

export interface EncodedPage {
  fields: TagValues;
  strips: Buffer[];
}

const HEADER_BYTES = 8;
const ENTRY_BYTES = 12;
const INLINE_BYTES = 4;
const MAX_LONG = 2 ** 32 - 1;

export function shorts(values: readonly number[]): TagValue {
  return { type: FieldType.short, count: values.length, value: bufferOf(Uint16Array.from(values)) };
}

export function longs(values: readonly number[]): TagValue {
  return { type: FieldType.long, count: values.length, value: bufferOf(Uint32Array.from(values)) };
}

export function rational(value: number): TagValue {
  let denominator = 1;
  while (!Number.isInteger(value * denominator) && Math.max(value, 1) * denominator < 1e8)
    denominator *= 10;
  const { value: pair } = longs([Math.min(Math.round(value * denominator), MAX_LONG), denominator]);
  return { type: FieldType.rational, count: 1, value: pair };
}

/** UTF-8, as most programs now read it. */
export function ascii(text: string): TagValue {
  const value = Buffer.from(`${text.replaceAll('\0', '')}\0`);
  return { type: FieldType.ascii, count: value.length, value };
}

/** Directories and values start at even offsets. */
function even(length: number): number {
  return length + (length % 2);
}

/** The directory with its long values, for the place `start` in the file. */
function writeDirectory(fields: TagValues, start: number, nextPage: number): Buffer {
  const entries = Object.entries(fields)
    .map(([name, field]) => ({ tag: Tag[name as TagName], ...field }))
    .sort((a, b) => a.tag - b.tag);
  const table = Buffer.alloc(2 + entries.length * ENTRY_BYTES + 4);
  const parts = [table];
  let valueAt = start + table.length;
  table.writeUInt16LE(entries.length);
  entries.forEach(({ tag, type, count, value }, index) => {
    const at = 2 + index * ENTRY_BYTES;
    table.writeUInt16LE(tag, at);
    table.writeUInt16LE(type, at + 2);
    table.writeUInt32LE(count, at + 4);
    if (value.length <= INLINE_BYTES) {
      value.copy(table, at + 8);
      return;
    }
    table.writeUInt32LE(valueAt, at + 8);
    parts.push(Buffer.concat([value], even(value.length)));
    valueAt += even(value.length);
  });
  table.writeUInt32LE(nextPage, table.length - 4);
  return Buffer.concat(parts);
}

export function writeFile(pages: readonly EncodedPage[]): Buffer {
  const header = Buffer.from([0x49, 0x49, CLASSIC_VERSION, 0, HEADER_BYTES, 0, 0, 0]);
  let start = HEADER_BYTES;
  const parts = pages.flatMap(({ fields, strips }, index) => {
    const lengths = longs(strips.map(({ length }) => length));
    const withOffsets = (stripOffsets: TagValue): TagValues => ({
      ...fields,
      stripOffsets,
      stripByteCounts: lengths,
    });
    // The directory's size does not depend on the offsets in it.
    let end = start + writeDirectory(withOffsets(lengths), 0, 0).length;
    const offsets = strips.map(({ length }) => (end += length) - length);
    if (end >= MAX_LONG) throw unsupported('saving a TIFF file over 4 GB', 'save fewer pages');
    const nextPage = index + 1 < pages.length ? even(end) : 0;
    const directory = writeDirectory(withOffsets(longs(offsets)), start, nextPage);
    start = even(end);
    return [directory, ...strips, Buffer.alloc(start - end)];
  });
  return Buffer.concat([header, ...parts]);
}

// The fields of a TIFF directory, which is also the form of Exif. In memory they are little-endian.
import { bufferOf } from '../../image/pixel-image';
import { FieldType } from '../tiff/tags';

export interface TagValue {
  type: number;
  count: number;
  value: Buffer;
}

/** By tag. */
export type Fields = Map<number, TagValue>;

const ENTRY_BYTES = 12;
const INLINE_BYTES = 4;
const MAX_LONG = 2 ** 32 - 1;
/** Real directories have a few dozen entries. */
const MAX_ENTRIES = 512;
/** Longer values are makers' notes, previews and padding. */
const MAX_VALUE_BYTES = 4096;

/** The bytes of one value of each type of TIFF 6.0, by the type's number. */
const VALUE_BYTES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4];

const isFraction = (type: number): boolean =>
  type === FieldType.rational || type === FieldType.signedRational;

function swapped(value: Buffer, wordBytes: number): Buffer {
  if (wordBytes === 1) return value;
  const copy = Buffer.from(value);
  return wordBytes === 2 ? copy.swap16() : wordBytes === 4 ? copy.swap32() : copy.swap64();
}

/** The directory at `offset`. Exif is often damaged, so what cannot be read is left out. */
export function readFields(tiff: Buffer, offset: number | undefined): Fields {
  const fields: Fields = new Map();
  if (!offset || !Number.isInteger(offset) || offset < 0 || offset + 2 > tiff.length) return fields;
  const isLittleEndian = tiff[0] === 0x49;
  const read = (at: number, size: number): number =>
    isLittleEndian ? tiff.readUIntLE(at, size) : tiff.readUIntBE(at, size);
  const entries = Math.min(read(offset, 2), MAX_ENTRIES);
  const end = Math.min(offset + 2 + ENTRY_BYTES * entries, tiff.length);
  for (let at = offset + 2; at + ENTRY_BYTES <= end; at += ENTRY_BYTES) {
    const [type, count] = [read(at + 2, 2), read(at + 4, 4)];
    const length = count * (VALUE_BYTES[type] ?? 0);
    const start = length <= INLINE_BYTES ? at + 8 : read(at + 8, 4);
    if (length === 0 || length > MAX_VALUE_BYTES || start + length > tiff.length) continue;
    const stored = tiff.subarray(start, start + length);
    const wordBytes = isFraction(type) ? 4 : VALUE_BYTES[type];
    const value = isLittleEndian ? stored : swapped(stored, wordBytes);
    fields.set(read(at, 2), { type, count, value });
  }
  return fields;
}

export function byteLengthOf(fields: Fields): number {
  return [...fields.values()].reduce((sum, { value }) => sum + ENTRY_BYTES + value.length, 0);
}

/** One of a field's whole numbers or fractions. */
export function numberOf(field: TagValue | undefined, index = 0): number | undefined {
  if (!field || index >= field.count) return undefined;
  const { type, value } = field;
  const size = VALUE_BYTES[type];
  if (!isFraction(type)) return size <= 4 ? value.readUIntLE(index * size, size) : undefined;
  const part = (at: number): number =>
    type === FieldType.rational ? value.readUInt32LE(at) : value.readInt32LE(at);
  const ratio = part(8 * index) / part(8 * index + 4);
  return Number.isFinite(ratio) ? ratio : undefined;
}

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
export function even(length: number): number {
  return length + (length % 2);
}

/** A directory with its long values, for the place `start` in a little-endian file. */
function writeFields(fields: Fields, start: number, next: number): Buffer {
  const table = Buffer.alloc(2 + fields.size * ENTRY_BYTES + 4);
  const parts = [table];
  let valueAt = start + table.length;
  table.writeUInt16LE(fields.size);
  const entries = [...fields].sort(([a], [b]) => a - b);
  entries.forEach(([tag, { type, count, value }], index) => {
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
  table.writeUInt32LE(next, table.length - 4);
  return Buffer.concat(parts);
}

/** A directory, and the directories that it points to, by the tag that does. */
export interface FieldTree {
  fields: Fields;
  children: Map<number, Fields>;
}

/** The directory and then its children, for the place `start`. `next` is the place of the next page's. */
export function writeTree({ fields, children }: FieldTree, start: number, next = 0): Buffer {
  const parent = new Map(fields);
  const filled = [...children].filter(([, child]) => child.size > 0);
  for (const [tag] of filled) parent.set(tag, longs([0]));
  // A directory's size does not depend on the offsets in it.
  let end = start + writeFields(parent, 0, 0).length;
  const written = filled.map(([tag, child]) => {
    const bytes = writeFields(child, end, 0);
    parent.set(tag, longs([end]));
    end += bytes.length;
    return bytes;
  });
  return Buffer.concat([writeFields(parent, start, next), ...written]);
}

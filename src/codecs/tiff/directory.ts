import { damaged } from '../codec';
import type { Source } from './source';
import { Tag, type TagName } from './tags';

type Read = (view: DataView, at: number, isLittleEndian: boolean) => number;

const byte: Read = (view, at) => view.getUint8(at);
const long: Read = (view, at, little) => view.getUint32(at, little);
const signedLong: Read = (view, at, little) => view.getInt32(at, little);
const long8: Read = (view, at, little) => Number(view.getBigUint64(at, little));

function ratioOf(part: Read): Read {
  return (view, at, little) => part(view, at, little) / part(view, at + 4, little);
}

/** By the type's number in TIFF 6.0 and BigTIFF. */
const FIELD_TYPES: Record<number, [size: number, read: Read] | undefined> = {
  1: [1, byte],
  2: [1, byte],
  3: [2, (view, at, little) => view.getUint16(at, little)],
  4: [4, long],
  5: [8, ratioOf(long)],
  6: [1, (view, at) => view.getInt8(at)],
  7: [1, byte],
  8: [2, (view, at, little) => view.getInt16(at, little)],
  9: [4, signedLong],
  10: [8, ratioOf(signedLong)],
  11: [4, (view, at, little) => view.getFloat32(at, little)],
  12: [8, (view, at, little) => view.getFloat64(at, little)],
  13: [4, long],
  16: [8, long8],
  17: [8, long8],
  18: [8, long8],
};

interface DirectoryEntry {
  count: number;
  start: number;
  size: number;
  read: Read;
}

/** One page's fields. A value is read only when asked for, so an absurd count costs nothing. */
export class Directory {
  private readonly fields = new Map<number, DirectoryEntry>();

  constructor(
    readonly source: Source,
    offset: number,
  ) {
    const { offsetBytes } = source;
    const { start, end, entryBytes } = source.entriesAt(offset);
    for (let at = start; at < end; at += entryBytes) {
      const tag = source.unsigned(at, 2);
      const type = FIELD_TYPES[source.unsigned(at + 2, 2)];
      const count = source.unsigned(at + 4, offsetBytes);
      const valueAt = at + 4 + offsetBytes;
      const pointer = source.unsigned(valueAt, offsetBytes);
      if (!type || count === 0 || this.fields.has(tag)) continue;
      const [size, read] = type;
      const isInline = count * size <= offsetBytes;
      this.fields.set(tag, { count, size, read, start: isInline ? valueAt : pointer });
    }
  }

  count(name: TagName): number {
    return this.fields.get(Tag[name])?.count ?? 0;
  }

  /** Whether the field is there and lies within the file. */
  isWhole(name: TagName): boolean {
    const field = this.fields.get(Tag[name]);
    return !!field && field.start + field.count * field.size <= this.source.bytes.length;
  }

  number(name: TagName, index = 0): number | undefined {
    const field = this.fields.get(Tag[name]);
    if (!field || index >= field.count) return undefined;
    const at = field.start + index * field.size;
    const { view, isLittleEndian } = this.source;
    if (at + field.size > view.byteLength) throw damaged('TIFF', `it ends before its ${name} tag`);
    return field.read(view, at, isLittleEndian);
  }

  /** A whole number from 0. Without a `fallback` it must be there. */
  integer(name: TagName, fallback?: number, index = 0): number {
    const value = this.number(name, index) ?? fallback;
    if (value === undefined) throw damaged('TIFF', `its ${name} tag is missing or too short`);
    if (!Number.isInteger(value) || value < 0) throw damaged('TIFF', `its ${name} is ${value}`);
    return value;
  }

  /** As many values as `defaults` has, which stand in for missing ones. */
  numbers(name: TagName, defaults: readonly number[]): number[] {
    return defaults.map((fallback, index) => this.number(name, index) ?? fallback);
  }

  /** No bytes if the field is missing or cut off. */
  bytes(name: TagName): Buffer {
    const field = this.fields.get(Tag[name]);
    if (!field || !this.isWhole(name)) return Buffer.alloc(0);
    return this.source.bytes.subarray(field.start, field.start + field.count * field.size);
  }
}

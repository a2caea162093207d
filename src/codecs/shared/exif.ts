// The two things that we take from Exif. It is a TIFF directory, and often a damaged one.
import type { ImageHeader } from '../codec';
import { CLASSIC_VERSION, FieldType, Tag } from '../tiff/tags';
import { dpiOfTags, orientationOfTag, ResolutionUnit } from './tiff-facts';

export type ExifFacts = Pick<ImageHeader, 'orientation' | 'dpi'>;

export const EXIF_PREFIX = 'Exif\0\0';

const ENTRY_BYTES = 12;

/** The first number of each tag in the first directory. */
function readNumbers(tiff: Buffer): Map<number, number> {
  const isLittleEndian = tiff[0] === 0x49;
  const read = (at: number, size: number): number => {
    if (!(at + size <= tiff.length)) return NaN;
    return isLittleEndian ? tiff.readUIntLE(at, size) : tiff.readUIntBE(at, size);
  };
  const numbers = new Map<number, number>();
  if (read(2, 2) !== CLASSIC_VERSION) return numbers;
  const start = read(4, 4) + 2;
  const end = Math.min(start + ENTRY_BYTES * read(start - 2, 2), tiff.length);
  for (let entry = start; entry < end; entry += ENTRY_BYTES) {
    const [tag, type, value] = [read(entry, 2), read(entry + 2, 2), read(entry + 8, 4)];
    if (type === FieldType.short) numbers.set(tag, read(entry + 8, 2));
    if (type === FieldType.long) numbers.set(tag, value);
    if (type === FieldType.rational) numbers.set(tag, read(value, 4) / read(value + 4, 4));
  }
  return numbers;
}

/** Takes a block with or without `EXIF_PREFIX`. What cannot be read is left out. */
export function readExif(block: Buffer): ExifFacts {
  const hasPrefix = block.toString('latin1', 0, 4) === 'Exif';
  const numbers = readNumbers(block.subarray(hasPrefix ? EXIF_PREFIX.length : 0));
  const [x, y] = [numbers.get(Tag.xResolution), numbers.get(Tag.yResolution)];
  return {
    orientation: orientationOfTag(numbers.get(Tag.orientation)),
    dpi: dpiOfTags(numbers.get(Tag.resolutionUnit), x, y),
  };
}

/** A block with no prefix that holds this resolution and nothing else. */
export function writeExif(dpi: { x: number; y: number }): Buffer {
  const fractionsAt = 8 + 2 + 3 * ENTRY_BYTES + 4;
  // An entry's tag and type make one little-endian word.
  const entry = (tag: number, type: number, value: number): number[] => [
    tag + 65536 * type,
    1,
    value,
  ];
  const fraction = (value: number): number[] => [
    Math.min(2 ** 32 - 1, Math.round(1000 * value)),
    1000,
  ];
  const words = Uint32Array.of(
    ...entry(Tag.xResolution, FieldType.rational, fractionsAt),
    ...entry(Tag.yResolution, FieldType.rational, fractionsAt + 8),
    ...entry(Tag.resolutionUnit, FieldType.short, ResolutionUnit.inch),
    0, // No further directory.
    ...fraction(dpi.x),
    ...fraction(dpi.y),
  );
  return Buffer.concat([Buffer.from('II*\0\x08\0\0\0\x03\0', 'latin1'), Buffer.from(words.buffer)]);
}

// The two things that we take from Exif. It is a TIFF directory, and often a damaged one.
import type { Orientation } from '../../geometry/orient';
import type { ImageHeader } from '../codec';

export type ExifFacts = Pick<ImageHeader, 'orientation' | 'dpi'>;

export const EXIF_PREFIX = 'Exif\0\0';

const TAG = { orientation: 274, xResolution: 282, yResolution: 283, resolutionUnit: 296 };
const TYPE = { short: 3, long: 4, rational: 5 };
const ENTRY_BYTES = 12;
const [INCH, CENTIMETER] = [2, 3];
const UNITS_PER_INCH: Record<number, number | undefined> = { [INCH]: 1, [CENTIMETER]: 2.54 };

/** The first number of each tag in the first directory. */
function readNumbers(tiff: Buffer): Map<number, number> {
  const isLittleEndian = tiff[0] === 0x49;
  const read = (at: number, size: number): number => {
    if (!(at + size <= tiff.length)) return NaN;
    return isLittleEndian ? tiff.readUIntLE(at, size) : tiff.readUIntBE(at, size);
  };
  const numbers = new Map<number, number>();
  if (read(2, 2) !== 42) return numbers;
  const start = read(4, 4) + 2;
  const end = Math.min(start + ENTRY_BYTES * read(start - 2, 2), tiff.length);
  for (let entry = start; entry < end; entry += ENTRY_BYTES) {
    const [tag, type, value] = [read(entry, 2), read(entry + 2, 2), read(entry + 8, 4)];
    if (type === TYPE.short) numbers.set(tag, read(entry + 8, 2));
    if (type === TYPE.long) numbers.set(tag, value);
    if (type === TYPE.rational) numbers.set(tag, read(value, 4) / read(value + 4, 4));
  }
  return numbers;
}

/** Takes a block with or without `EXIF_PREFIX`. What cannot be read is left out. */
export function readExif(block: Buffer): ExifFacts {
  const hasPrefix = block.toString('latin1', 0, 4) === 'Exif';
  const numbers = readNumbers(block.subarray(hasPrefix ? EXIF_PREFIX.length : 0));
  const facts: ExifFacts = {};
  const orientation = numbers.get(TAG.orientation) ?? 0;
  if (Number.isInteger(orientation) && orientation >= 1 && orientation <= 8)
    facts.orientation = orientation as Orientation;
  const perInch = UNITS_PER_INCH[numbers.get(TAG.resolutionUnit) ?? INCH];
  const x = numbers.get(TAG.xResolution);
  const y = numbers.get(TAG.yResolution) ?? x;
  if (perInch && x && y) facts.dpi = { x: x * perInch, y: y * perInch };
  return facts;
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
    ...entry(TAG.xResolution, TYPE.rational, fractionsAt),
    ...entry(TAG.yResolution, TYPE.rational, fractionsAt + 8),
    ...entry(TAG.resolutionUnit, TYPE.short, INCH),
    0,
    ...fraction(dpi.x),
    ...fraction(dpi.y),
  );
  return Buffer.concat([Buffer.from('II*\0\x08\0\0\0\x03\0', 'latin1'), Buffer.from(words.buffer)]);
}

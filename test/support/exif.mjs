// Big-endian Exif blocks put together by hand.
import { be16, be32, bytesOf } from './codec-files.mjs';

/** Text is ASCII, a number a SHORT, a Buffer UNDEFINED, and a list holds [numerator, denominator] pairs. */
function encode(value) {
  if (typeof value === 'string') return [2, value.length + 1, bytesOf(value, 0)];
  if (typeof value === 'number') return [3, 1, be16(value)];
  if (Buffer.isBuffer(value)) return [7, value.length, value];
  return [5, value.length, be32(...value.flat())];
}

/** A value that is a plain object is a directory of its own. */
function directory(tags, start, next) {
  const entries = Object.entries(tags);
  let end = start + 6 + 12 * entries.length;
  const tail = [];
  const append = (bytes) => {
    tail.push(bytes);
    return be32((end += bytes.length) - bytes.length);
  };
  const table = entries.map(([tag, value]) => {
    if (value.constructor === Object) return [be16(tag, 4), be32(1), append(directory(value, end))];
    const [type, count, bytes] = encode(value);
    return [
      be16(tag, type),
      be32(count),
      bytes.length > 4 ? append(bytes) : Buffer.concat([bytes], 4),
    ];
  });
  const link = next ? append(directory(next, end)) : be32(0);
  return bytesOf(be16(entries.length), table, link, tail);
}

export const exifOf = (tags, thumbnailTags) =>
  bytesOf('MM\0*', be32(8), directory(tags, 8, thumbnailTags));

export const [MAKE, MODEL, ORIENTATION, CHANGED, PHOTO, GPS] = [271, 272, 274, 306, 34665, 34853];

const whole = (...values) => values.map((value) => [value, 1]);

export const PHONE_EXIF = exifOf(
  {
    [MAKE]: 'Acme',
    [MODEL]: 'Phone 7',
    [ORIENTATION]: 6,
    [CHANGED]: '2025:01:01 00:00:00',
    [PHOTO]: {
      0x829a: [[1, 250]],
      0x9003: '2023:11:30 17:45:02',
      0x9011: '-03:00',
      0x927c: Buffer.from('notes of the maker'),
      0xa002: 4000,
    },
    [GPS]: {
      1: 'S',
      2: whole(33, 30, 0),
      3: 'W',
      4: whole(70, 45, 0),
      5: Buffer.of(1),
      6: [[25, 2]],
    },
  },
  { 270: 'the thumbnail' },
);

export const PHONE_FACTS = {
  date: '2023-11-30T17:45:02-03:00',
  camera: 'Acme Phone 7',
  position: { latitude: -33.5, longitude: -70.75, altitude: -12.5 },
};

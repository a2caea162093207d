// When, with what and where a photo was taken. The tags are those of Exif 2.32.
import { decodeText } from '../shared/text';
import { Tag } from '../tiff/tags';
import { numberOf, type Fields, type FieldTree, type TagValue } from './fields';

export interface PhotoFacts {
  /** By the camera's clock, as `2024-05-06T07:08:09`. The offset from UTC follows if the file has it. */
  date?: string;
  /** The maker and the model. */
  camera?: string;
  /** Degrees north and east, and metres above the sea. */
  position?: { latitude: number; longitude: number; altitude?: number };
}

const PhotoTag = {
  taken: 0x9003,
  digitized: 0x9004,
  changedOffset: 0x9010,
  takenOffset: 0x9011,
  digitizedOffset: 0x9012,
} as const;

/** The tag before each of these gives its sign. */
const GpsTag = { latitude: 2, longitude: 4, altitude: 6 } as const;
const BELOW_THE_SEA = 1;

/** A camera whose clock was never set writes zeros or spaces. */
const DATE = /^(\d{4})\D(0[1-9]|1[0-2])\D(0[1-9]|[12]\d|3[01])\D(\d\d)\D(\d\d)(?:\D(\d\d))?/;

function textOf(field: TagValue | undefined): string {
  return field ? decodeText(field.value).split('\0', 1)[0].trim() : '';
}

function readDate(main: Fields, photo: Fields | undefined): string | undefined {
  const candidates = [
    [photo?.get(PhotoTag.taken), photo?.get(PhotoTag.takenOffset)],
    [photo?.get(PhotoTag.digitized), photo?.get(PhotoTag.digitizedOffset)],
    [main.get(Tag.dateTime), photo?.get(PhotoTag.changedOffset)],
  ];
  for (const [date, offset] of candidates) {
    const parts = DATE.exec(textOf(date));
    if (!parts) continue;
    const [, year, month, day, hour, minute, second = '00'] = parts;
    const zone = /^[+-]\d\d:\d\d$/.exec(textOf(offset))?.[0] ?? '';
    return `${year}-${month}-${day}T${hour}:${minute}:${second}${zone}`;
  }
  return undefined;
}

function readCamera(main: Fields): string {
  const [make, model] = [textOf(main.get(Tag.make)), textOf(main.get(Tag.model))];
  // Many models start with their maker: "NIKON CORPORATION" makes the "NIKON D750".
  const namesMaker = model.toLowerCase().startsWith(make.split(' ', 1)[0].toLowerCase());
  return namesMaker ? model : `${make} ${model}`.trim();
}

function readAngle(gps: Fields, tag: number, most: number): number | undefined {
  const [degrees, minutes = 0, seconds = 0] = [0, 1, 2].map((i) => numberOf(gps.get(tag), i));
  if (degrees === undefined) return undefined;
  const angle = degrees + minutes / 60 + seconds / 3600;
  if (Math.abs(angle) > most) return undefined;
  return /^[SW]/i.test(textOf(gps.get(tag - 1))) ? -Math.abs(angle) : angle;
}

function readPosition(gps: Fields): PhotoFacts['position'] {
  const latitude = readAngle(gps, GpsTag.latitude, 90);
  const longitude = readAngle(gps, GpsTag.longitude, 180);
  // A phone that has no position may write zeros.
  if (latitude === undefined || longitude === undefined || (latitude === 0 && longitude === 0))
    return undefined;
  const height = numberOf(gps.get(GpsTag.altitude));
  if (height === undefined) return { latitude, longitude };
  const isBelow = numberOf(gps.get(GpsTag.altitude - 1)) === BELOW_THE_SEA;
  return { latitude, longitude, altitude: isBelow ? -height : height };
}

export function describePhoto({ fields, children }: FieldTree): PhotoFacts {
  const gps = children.get(Tag.gpsIfd);
  const date = readDate(fields, children.get(Tag.exifIfd));
  const camera = readCamera(fields);
  const position = gps && readPosition(gps);
  return { ...(date && { date }), ...(camera && { camera }), ...(position && { position }) };
}

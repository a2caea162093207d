// What a HEIC or AVIF file says of its main picture. Reading it needs no optional package.
import { copyBytes } from '../../image/copy';
import type { Size } from '../../image/pixel-image';
import type { Orientation } from '../../operations/geometry/internal/orient';
import { damaged, unsupported, type ImageHeader, type StoredProfile } from '../codec';
import { cutShort } from '../shared/cut-short';
import { readExif, type ExifFacts } from '../shared/exif';
import { bodyOf, BoxProblem, BoxReader, openFullBox, readBoxes, type Box } from './boxes';
import {
  itemsOfType,
  readExtents,
  readPrimaryItem,
  readProperties,
  readReferences,
  type Property,
  type Reference,
} from './items';

/** The Exif orientation that results when one, from 1 to 8, is followed by a further step. */
const THEN_TURNED_LEFT = [8, 5, 6, 7, 4, 1, 2, 3] as const;
const THEN_FLIPPED = [4, 3, 2, 1, 8, 7, 6, 5] as const;
const THEN_MIRRORED = [2, 1, 4, 3, 6, 5, 8, 7] as const;

function readMeta(bytes: Buffer): Box[] {
  const body = bodyOf(readBoxes(bytes), 'meta');
  return body ? readBoxes(openFullBox(body).reader.rest()) : [];
}

/** The coded size, or the part of it that is to be shown. */
function readSize(own: Property[]): Size {
  const [coded, shown] = [bodyOf(own, 'ispe'), bodyOf(own, 'clap')];
  if (!coded) throw new BoxProblem('its picture has no size');
  const { reader } = openFullBox(coded);
  const [width, height] = [reader.unsigned(4), reader.unsigned(4)];
  if (!shown) return { width, height };
  const fractions = new BoxReader(shown);
  const side = (most: number): number =>
    Math.min(most, Math.round(fractions.unsigned(4) / fractions.unsigned(4)));
  return { width: side(width), height: side(height) };
}

function readOrientation(own: Property[]): Orientation {
  let orientation: Orientation = 1;
  for (const { type, body } of own) {
    if (type === 'imir')
      orientation = (body[0] & 1 ? THEN_MIRRORED : THEN_FLIPPED)[orientation - 1];
    if (type !== 'irot') continue;
    for (let turns = body[0] & 3; turns > 0; turns--)
      orientation = THEN_TURNED_LEFT[orientation - 1];
  }
  return orientation;
}

/** An ICC profile comes before code points, which are then only there for the video decoder. */
function readProfile(properties: Property[]): StoredProfile | undefined {
  const bodies = properties.filter(({ type }) => type === 'colr').map(({ body }) => body);
  const ofKind = (...kinds: string[]): Buffer | undefined =>
    bodies.find((body) => body.length >= 8 && kinds.includes(body.toString('latin1', 0, 4)));
  const codes = ofKind('nclx');
  return (
    ofKind('prof', 'rICC')?.subarray(4) ??
    (codes && { primaries: codes.readUInt16BE(4), transfer: codes.readUInt16BE(6) })
  );
}

function findExif(bytes: Buffer, meta: Box[], describing: Reference[]): ExifFacts {
  const items = itemsOfType(meta, 'Exif');
  const linked = new Set(describing.map(({ from }) => from));
  const item = items.find((each) => linked.has(each)) ?? items.at(0);
  const data = readExtents(bytes, meta).find((extent) => extent.item === item)?.bytes;
  // It starts with the distance to the TIFF header.
  return data && data.length >= 4 ? readExif(data.subarray(4 + data.readUInt32BE(0))) : {};
}

function readPicture(bytes: Buffer, format: string): ImageHeader {
  const meta = readMeta(bytes);
  const primary = readPrimaryItem(meta);
  if (primary === undefined) {
    if (!bodyOf(readBoxes(bytes), 'moov')) throw new BoxProblem('it names no picture');
    throw unsupported(`${format} video with no still picture`, 'take frames from it with ffmpeg');
  }
  const [properties, references] = [readProperties(meta), readReferences(meta)];
  const propertiesOf = (item?: number): Property[] =>
    properties.filter((each) => each.item === item);
  const own = propertiesOf(primary);
  const firstTile = references.find(({ type, from }) => type === 'dimg' && from === primary)?.to;
  const describing = references.filter(({ type, to }) => type === 'cdsc' && to === primary);
  return {
    type: 'rgb24',
    ...readSize(own),
    ...findExif(bytes, meta, describing),
    // Exif only repeats what the container says.
    orientation: readOrientation(own),
    profile: readProfile(own) ?? readProfile(propertiesOf(firstTile)),
  };
}

export function readHeader(bytes: Buffer, format: string): ImageHeader {
  try {
    return readPicture(bytes, format);
  } catch (error) {
    throw error instanceof BoxProblem ? damaged(format, error.message) : error;
  }
}

/**
 * The file with no rotation or mirroring, since libheif would apply them. Then a decoder gives the
 * stored picture, and turning and cropping are those of every format.
 */
export function fileForDecoder(bytes: Buffer, format: string): Buffer {
  // libheif would leave a missing tile blank, and report nothing.
  if (readExtents(bytes, readMeta(bytes)).some(({ isCut }) => isCut)) throw cutShort(format);
  const copy = copyBytes(bytes);
  for (const { type, link } of readProperties(readMeta(copy)))
    if (type === 'irot' || type === 'imir') link.fill(0);
  return copy;
}

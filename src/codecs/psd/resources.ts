// Image resources: numbered blocks of facts about the picture.
import type { ImageHeader, Metadata } from '../codec';
import { readBlock } from '../exif/block';
import { MAX_COMMENTS } from '../shared/comments';
import { exifToSave } from '../shared/exif';
import { decodeText } from '../shared/text';
import { Cursor, numbers } from './cursor';

export const Resource = {
  resolution: 1005,
  alphaNames: 1006,
  iptc: 1028,
  iccProfile: 1039,
  paletteSize: 1046,
  transparentIndex: 1047,
  versionInfo: 1057,
  exif: 1058,
} as const;

export type Resources = Map<number, Buffer>;

export const BLOCK_SIGNATURE = '8BIM';
const SHORTEST_RESOURCE = 12;

/** Resolutions are fixed-point dots an inch, whatever unit they are shown in. */
const ONE_DPI = 65536;
const MAX_DPI = 32767;

const IPTC_MARKER = 0x1c;
const IPTC_CHARACTER_SET = 0x015a;
const IPTC_CAPTION = 0x0278;
const IPTC_UTF8 = '\x1b%G';
const IPTC_HEADER_BYTES = 5;
const IPTC_MAX_BYTES = 32767;

export function readResources(section: Buffer): Resources {
  const resources: Resources = new Map();
  for (const cursor = new Cursor(section); cursor.remaining >= SHORTEST_RESOURCE;) {
    cursor.key();
    const id = cursor.unsigned(2);
    cursor.pad(1 + cursor.section(1).length, 2);
    const data = cursor.section();
    cursor.pad(data.length, 2);
    resources.set(id, data);
  }
  return resources;
}

export function resourceNumber(resources: Resources, id: number): number | undefined {
  const data = resources.get(id);
  return data && data.length >= 2 ? data.readUInt16BE() : undefined;
}

/** Without "Maximize Compatibility", Photoshop saves a blank in the merged picture's place. */
export function hasMergedPicture(resources: Resources): boolean {
  return resources.get(Resource.versionInfo)?.[4] !== 0;
}

function readCaptions(iptc: Buffer): string[] {
  const captions: string[] = [];
  let at = 0;
  while (at + IPTC_HEADER_BYTES <= iptc.length && iptc[at] === IPTC_MARKER) {
    const [dataset, length] = [iptc.readUInt16BE(at + 1), iptc.readUInt16BE(at + 3)];
    const text = iptc.subarray(at + IPTC_HEADER_BYTES, (at += IPTC_HEADER_BYTES + length));
    if (dataset === IPTC_CAPTION && length > 0 && captions.length < MAX_COMMENTS)
      captions.push(decodeText(text));
  }
  return captions;
}

export function readMetadata(resources: Resources): Pick<ImageHeader, 'dpi' | 'comments' | 'exif'> {
  const [resolution, iptc] = [resources.get(Resource.resolution), resources.get(Resource.iptc)];
  const dpi =
    resolution && resolution.length >= 12
      ? { x: resolution.readUInt32BE(0) / ONE_DPI, y: resolution.readUInt32BE(8) / ONE_DPI }
      : undefined;
  const exif = resources.get(Resource.exif);
  return { dpi, comments: iptc && readCaptions(iptc), exif: exif && readBlock(exif) };
}

export function resource(id: number, ...parts: Buffer[]): Buffer {
  const data = Buffer.concat(parts);
  const [noName, padding] = [Buffer.alloc(2), Buffer.alloc(data.length % 2)];
  const header = [Buffer.from(BLOCK_SIGNATURE), numbers(2, id), noName, numbers(4, data.length)];
  return Buffer.concat([...header, data, padding]);
}

function iptcRecord(dataset: number, text: string): Buffer {
  const room = Buffer.alloc(Math.min(Buffer.byteLength(text), IPTC_MAX_BYTES));
  const data = room.subarray(0, room.write(text));
  return Buffer.concat([numbers(1, IPTC_MARKER), numbers(2, dataset, data.length), data]);
}

function resolutionOf(dpi: number): Buffer {
  const shownInInches = numbers(2, 1, 1);
  return Buffer.concat([numbers(4, Math.round(Math.min(dpi, MAX_DPI) * ONE_DPI)), shownInInches]);
}

export function metadataResources(metadata: Metadata): Buffer[] {
  const { dpi, comments = [] } = metadata;
  const exif = exifToSave(metadata);
  const resources: Buffer[] = [];
  if (dpi) resources.push(resource(Resource.resolution, resolutionOf(dpi.x), resolutionOf(dpi.y)));
  if (comments.length > 0) {
    const captions = Buffer.concat(comments.map((comment) => iptcRecord(IPTC_CAPTION, comment)));
    resources.push(resource(Resource.iptc, iptcRecord(IPTC_CHARACTER_SET, IPTC_UTF8), captions));
  }
  if (exif) resources.push(resource(Resource.exif, exif));
  return resources;
}

// The segments of a file: for saving, and to hand a decoder a stream with no surprises in it.
import type { Size } from '../../image/pixel-image';
import type { Metadata } from '../codec';
import { EXIF_PREFIX, exifToSave } from '../shared/exif';
import { checkSides } from '../shared/sizes';
import { encodeInParts } from '../shared/text';
import { AC_SLOT, WIDE_STEPS } from './definitions';
import type { Picture, Scan } from './frame';
import { bigEndian16, MARKER, MAX_SEGMENT_BODY, writeSegment } from './markers';

/** libjpeg, and so most programs, stop a little short of the format's 65535. */
const MAX_SIDE = 65500;

const AdobeTransform = { none: 0, yCbCr: 1, ycck: 2 } as const;

export function checkSize(size: Size): void {
  checkSides('JPEG', size, MAX_SIDE);
}

/** Numbers the distinct tables from 0, and adds the segments that define them. */
function assignSlots(tables: Buffer[], define: (table: Buffer, slot: number) => void): number[] {
  const distinct = [...new Set(tables)];
  distinct.forEach(define);
  return tables.map((table) => distinct.indexOf(table));
}

function writeScan({ components, first, last, bits, data }: Scan): Buffer[] {
  const parts: Buffer[] = [];
  const define = (kind: 'dc' | 'ac', flag: number): number[] =>
    assignSlots(
      components.map((each) => each[kind]),
      (table, slot) => parts.push(writeSegment(MARKER.huffmanTables, [flag | slot], table)),
    );
  const dc = first === 0 ? define('dc', 0) : [];
  const ac = last > 0 ? define('ac', AC_SLOT) : [];
  const selectors = components.map(({ index }, i) => [index + 1, 16 * (dc[i] ?? 0) + (ac[i] ?? 0)]);
  const header = [components.length, ...selectors.flat(), first, last, bits];
  return [...parts, writeSegment(MARKER.startOfScan, header), data];
}

/** A whole stream: `leading` segments, then the picture. */
export function writePicture(
  { frame, quantization, scans }: Picture,
  leading: Buffer[],
  ending = writeSegment(MARKER.endOfImage),
): Buffer {
  const parts = [writeSegment(MARKER.startOfImage), ...leading];
  const slots = assignSlots(quantization, (table, slot) =>
    parts.push(
      writeSegment(MARKER.quantizationTables, [(table.length > 64 ? WIDE_STEPS : 0) | slot], table),
    ),
  );
  const { marker, width, height, components } = frame;
  const fields = components.map(({ across, down }, i) => [i + 1, 16 * across + down, slots[i]]);
  const size = [height, width].flatMap(bigEndian16);
  parts.push(writeSegment(marker, [8, ...size, components.length], ...fields));
  let interval = 0;
  for (const scan of scans) {
    if (scan.restartInterval !== interval)
      parts.push(writeSegment(MARKER.restartInterval, bigEndian16(scan.restartInterval)));
    interval = scan.restartInterval;
    parts.push(...writeScan(scan));
  }
  return Buffer.concat([...parts, ending]);
}

/** The picture alone, with its colour model spelt out in an Adobe segment. */
export function writeForDecoder(picture: Picture, isYcc: boolean, ending?: Buffer): Buffer {
  const ycc = picture.frame.components.length === 4 ? AdobeTransform.ycck : AdobeTransform.yCbCr;
  const transform = isYcc ? ycc : AdobeTransform.none;
  const adobe = writeSegment(MARKER.adobe, Buffer.from('Adobe'), [0, 100, 0, 0, 0, 0, transform]);
  return writePicture(picture, [adobe], ending);
}

/** A comment that is too long for one segment goes on in the next. */
function writeComment(comment: string): Buffer[] {
  return encodeInParts(comment, MAX_SEGMENT_BODY).map((part) => writeSegment(MARKER.comment, part));
}

/** The JFIF segment, any Exif and the comments. With no dpi, JFIF says only that pixels are square. */
export function writeMetadata(metadata: Metadata): Buffer[] {
  const { dpi, comments = [] } = metadata;
  const density = [dpi?.x ?? 1, dpi?.y ?? 1].flatMap((value) =>
    bigEndian16(Math.min(65535, Math.max(1, Math.round(value)))),
  );
  const [version, unit, noThumbnail] = [[1, 1], [dpi ? 1 : 0], [0, 0]];
  const jfif = writeSegment(
    MARKER.jfif,
    Buffer.from('JFIF\0'),
    version,
    unit,
    density,
    noThumbnail,
  );
  const exif = exifToSave(metadata);
  const exifSegments = exif ? [writeSegment(MARKER.exif, Buffer.from(EXIF_PREFIX), exif)] : [];
  return [jfif, ...exifSegments, ...comments.flatMap(writeComment)];
}

// The outer structure of a JPEG stream (ITU-T T.81, annex B): markers, most of them with a segment.

export const MARKER = {
  baselineFrame: 0xc0,
  huffmanTables: 0xc4,
  progressiveFrame: 0xc2,
  firstRestart: 0xd0,
  startOfImage: 0xd8,
  endOfImage: 0xd9,
  startOfScan: 0xda,
  quantizationTables: 0xdb,
  numberOfLines: 0xdc,
  restartInterval: 0xdd,
  jfif: 0xe0,
  exif: 0xe1,
  profile: 0xe2,
  adobe: 0xee,
  comment: 0xfe,
} as const;

export const MAX_SEGMENT_BODY = 65533;
/** After a 0xFF that starts no marker, this many bytes are looked at before the next search. */
const NEARBY_BYTES = 32;

export interface Segment {
  marker: number;
  /** Where its marker lies, and where its body ends: past the stream's end if that cuts it short. */
  start: number;
  end: number;
  /** After the length field. */
  body: Buffer;
}

export function isRestart(code: number): boolean {
  return (code & 0xf8) === MARKER.firstRestart;
}

/** The restart marker that follows this interval, counted from 0. */
export function restartAfter(interval: number): number {
  return MARKER.firstRestart + (interval % 8);
}

/** Whether 0xFF and this byte end compressed data. Stuffed zeros, fill bytes and restarts do not. */
export function isMarker(code: number): boolean {
  return code >= 0xc0 && code !== 0xff && !isRestart(code);
}

export function hasBody(marker: number): boolean {
  return marker !== MARKER.startOfImage && marker !== MARKER.endOfImage;
}

/** Where the next marker lies, or -1. A search costs a call, so a crowd of 0xFF is walked instead. */
function findMarker(bytes: Buffer, from: number): number {
  for (let at = bytes.indexOf(0xff, from); at >= 0; at = bytes.indexOf(0xff, at)) {
    for (const end = Math.min(at + NEARBY_BYTES, bytes.length); at < end; at++)
      if (bytes[at] === 0xff && isMarker(bytes[at + 1])) return at;
  }
  return -1;
}

/** The segments of a stream. What lies between them is compressed data or stray bytes. */
export function* walkSegments(bytes: Buffer): Generator<Segment, void> {
  for (let start = findMarker(bytes, 0), end; start >= 0; start = findMarker(bytes, end)) {
    const marker = bytes[start + 1];
    end = start + 2;
    if (hasBody(marker)) end += end + 2 > bytes.length ? 2 : Math.max(2, bytes.readUInt16BE(end));
    yield { marker, start, end, body: bytes.subarray(start + 4, end) };
  }
}

export function bigEndian16(value: number): number[] {
  return [value >> 8, value & 255];
}

export function writeSegment(marker: number, ...parts: ArrayLike<number>[]): Buffer {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const head = [0xff, marker, ...(hasBody(marker) ? bigEndian16(length + 2) : [])];
  return Buffer.concat([head, ...parts].map((part) => new Uint8Array(part)));
}

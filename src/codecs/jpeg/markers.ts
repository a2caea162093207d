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
/** A search for the next marker pauses after this many bytes. */
const SEARCH_SLICE_BYTES = 32768;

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

/**
 * The segments of a stream. What lies between them is compressed data or stray bytes: while
 * it searches those, the walk yields `undefined` now and then, so that each step is brief.
 */
export function* walkSegments(bytes: Buffer): Generator<Segment | undefined, void> {
  let [at, nextPause] = [0, SEARCH_SLICE_BYTES];
  while ((at = bytes.indexOf(0xff, at)) >= 0 && at + 1 < bytes.length) {
    const marker = bytes[at + 1];
    if (!isMarker(marker)) {
      if (++at < nextPause) continue;
      yield undefined;
    } else {
      const start = at;
      at += 2;
      if (hasBody(marker)) at += at + 2 > bytes.length ? 2 : Math.max(2, bytes.readUInt16BE(at));
      yield { marker, start, end: at, body: bytes.subarray(start + 4, at) };
    }
    nextPause = at + SEARCH_SLICE_BYTES;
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

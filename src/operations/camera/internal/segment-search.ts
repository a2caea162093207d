import { isRestart, MARKER, MAX_SEGMENT_BODY } from '../../../codecs/jpeg/markers';

export const FRAME_START = Buffer.from([0xff, MARKER.startOfImage, 0xff]);
/** This many bytes at the end of a chunk may be the first part of a frame's start. */
export const PARTIAL_START = FRAME_START.length - 1;

const FRAME_END = Buffer.from([0xff, MARKER.endOfImage]);
const MOST_SAVED_CREDIT = 4 * MAX_SEGMENT_BODY;

/**
 * Looks for pictures inside the segments of a stream: thumbnails, or the frames that follow one which
 * was cut short. Its work stays in proportion to the stream, however that is chunked or spoilt.
 */
export class SegmentSearch {
  /** No picture starts in this many bytes of the current segment, which may arrive in many chunks. */
  private searched = 0;
  /** Bytes that may yet be searched in vain. In garbage, thousands of false segments overlap. */
  private credit = 0;

  /** Each byte that arrives pays for searching one. */
  earn(bytes: number): void {
    this.credit = Math.min(this.credit, MOST_SAVED_CREDIT) + bytes;
  }

  nextSegment(): void {
    this.searched = 0;
  }

  /** Where the first picture starts in as much of the current segment as has come, or −1. */
  findPicture(body: Buffer): number {
    const start = body.indexOf(FRAME_START, this.searched);
    this.searched = start >= 0 ? start : Math.max(body.length - PARTIAL_START, 0);
    return start;
  }

  /** After a segment with a thumbnail comes a marker; or, with stray bytes, the picture at least ends inside. */
  endsProperly(body: Buffer, rest: Buffer): boolean {
    if (rest[0] === 0xff && rest[1] >= MARKER.baselineFrame && !isRestart(rest[1])) return true;
    if (this.credit <= 0) return false;
    const endsInside = body.includes(FRAME_END, body.lastIndexOf(FRAME_START));
    if (!endsInside) this.credit -= body.length;
    return endsInside;
  }
}

import { isMarker, MARKER } from '../../../codecs/jpeg/markers';
import { describe, PixelwireError } from '../../../errors';
import { toBuffer } from '../../../image/bytes';
import { copyBytes } from '../../../image/copy';
import { FRAME_START, PARTIAL_START, SegmentSearch } from './segment-search';

export const USUAL_MAX_FRAME_BYTES = 32_000_000;

const NO_FRAME = -1;
const SMALLEST_JPEG_BYTES = 16;

/**
 * Cuts a byte stream into whole JPEG frames by walking their markers. What lies between frames, such
 * as multipart headers, is skipped, and so is a frame that is cut short.
 */
export class MjpegSplitter {
  /** Frames that were given up for being larger than `maxFrameBytes`. */
  oversized = 0;

  private store = Buffer.alloc(0);
  /** The part of `store` in use. */
  private bytes = this.store;
  private frameStart = NO_FRAME;
  /** Where the walk goes on. */
  private at = 0;
  private hasScan = false;
  private readonly search = new SegmentSearch();

  constructor(public maxFrameBytes = USUAL_MAX_FRAME_BYTES) {}

  get allocatedBytes(): number {
    return this.store.length;
  }

  /** The frames that this chunk completes. */
  push(chunk: Uint8Array): Buffer[] {
    const bytes = toBuffer(chunk);
    if (!bytes)
      throw new PixelwireError(
        'PW_INPUT',
        `expected a chunk of the stream as a Buffer, got ${describe(chunk)}`,
      );
    this.append(bytes);
    this.search.earn(bytes.length);
    const frames: Buffer[] = [];
    while (this.frameStart !== NO_FRAME || this.findFrame()) {
      if (!this.step(frames)) break;
    }
    if (this.frameStart !== NO_FRAME && this.bytes.length - this.frameStart > this.maxFrameBytes) {
      this.oversized++;
      this.frameStart = NO_FRAME;
      this.at = this.bytes.length - PARTIAL_START;
    }
    return frames;
  }

  private append(chunk: Buffer): void {
    let { length } = this.bytes;
    if (length + chunk.length > this.store.length) {
      const from = this.frameStart === NO_FRAME ? this.at : this.frameStart;
      length -= from;
      // Twice the need keeps the cost of moving proportional to the stream, whatever the chunk size.
      const wanted = 2 * (length + chunk.length);
      if (this.store.length < wanted || this.store.length > 8 * wanted)
        this.store = Buffer.alloc(wanted);
      this.bytes.copy(this.store, 0, from);
      this.at -= from;
      if (this.frameStart !== NO_FRAME) this.frameStart = 0;
    }
    chunk.copy(this.store, length);
    this.bytes = this.store.subarray(0, length + chunk.length);
  }

  private findFrame(): boolean {
    const start = this.bytes.indexOf(FRAME_START, this.at);
    if (start < 0) this.at = Math.max(this.at, this.bytes.length - PARTIAL_START);
    else this.beginFrame(start);
    return start >= 0;
  }

  private beginFrame(start: number): void {
    this.frameStart = start;
    this.at = start + 2;
    this.hasScan = false;
    this.search.nextSegment();
  }

  /** Handles the next marker, or tells that more bytes are needed. */
  private step(frames: Buffer[]): boolean {
    const { bytes } = this;
    let at = this.at;
    while ((at = bytes.indexOf(0xff, at)) >= 0 && at + 1 < bytes.length && !isMarker(bytes[at + 1]))
      at++;
    this.at = at < 0 ? bytes.length : at;
    if (this.at + 1 >= bytes.length) return false;

    const marker = bytes[at + 1];
    if (marker === MARKER.startOfImage) this.beginFrame(at);
    else if (marker === MARKER.endOfImage) this.endFrame(at + 2, frames);
    else return this.skipSegment(marker);
    return true;
  }

  private endFrame(end: number, frames: Buffer[]): void {
    if (end - this.frameStart > this.maxFrameBytes) this.oversized++;
    else if (this.hasScan) frames.push(copyBytes(this.bytes.subarray(this.frameStart, end)));
    this.frameStart = NO_FRAME;
    this.at = end;
  }

  private skipSegment(marker: number): boolean {
    const { bytes, at } = this;
    if (at + 4 > bytes.length) return false;
    if (!isKnownSegment(marker)) {
      this.frameStart = NO_FRAME;
      this.at++;
      return true;
    }
    const end = at + 2 + Math.max(2, bytes.readUInt16BE(at + 2));
    const body = bytes.subarray(at + 2, end + PARTIAL_START);
    const inner = this.search.findPicture(body);
    // Only application and comment segments hold pictures, after their length and with room.
    const mayBeThumbnail =
      marker >= MARKER.jfif && inner >= 2 && at + inner + SMALLEST_JPEG_BYTES < end;
    if (end + 2 > bytes.length && (inner < 0 || mayBeThumbnail)) return false;
    if (inner >= 0 && !(mayBeThumbnail && this.search.endsProperly(body, bytes.subarray(end)))) {
      // This frame was cut short, and its segment's length reaches into the next one.
      this.beginFrame(at + 2 + inner);
    } else {
      this.hasScan ||= marker === MARKER.startOfScan;
      this.at = end;
      this.search.nextSegment();
    }
    return true;
  }
}

/** 0xF0 to 0xFD are reserved, and in a stream mean garbage. */
function isKnownSegment(marker: number): boolean {
  return marker < 0xf0 || marker === MARKER.comment;
}

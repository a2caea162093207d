import { isMarker, MARKER } from '../../../codecs/jpeg/markers';
import { describe, PixelwireError } from '../../../errors';
import { toBuffer } from '../../../image/bytes';
import { copyBytes } from '../../../image/copy';
import { FRAME_START, PARTIAL_START, SegmentSearch } from './segment-search';

type WholeFrameModule = typeof import('./whole-frame');

export const USUAL_MAX_FRAME_BYTES = 32_000_000;

const NO_FRAME = -1;
const SMALLEST_JPEG_BYTES = 16;
/** A multipart boundary and the headers after it, up to the end of the text. */
const PART_HEAD = /(\r?\n)?--[ -~]+(\r?\n[\t\r\n -~]*|--)$/;
const LONGEST_PART_HEAD = 1024;
/** The last byte of a part's head: a line feed, or the dash that closes the last boundary. */
const PART_HEAD_ENDS = [0x0a, 0x2d];

// eslint-disable-next-line @typescript-eslint/no-require-imports -- kept out of Node-RED's start
const wholeFrame = (): WholeFrameModule => require('./whole-frame') as WholeFrameModule;

/**
 * Cuts a byte stream into whole JPEG frames by walking their markers. What lies between frames, such
 * as multipart headers, is skipped, and so is a frame that is cut short. A frame that lacks only
 * its end marker gets one.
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
  /** The last frame came with no end marker, so this one probably will too. */
  private omitsEnds = false;
  /** Checking reads the whole frame, so each of these occasions is used once for a frame. */
  private checked = { atBoundary: false, atChunkEnd: false };
  private readonly search = new SegmentSearch();

  constructor(public maxFrameBytes = USUAL_MAX_FRAME_BYTES) {}

  get allocatedBytes(): number {
    return this.store.length;
  }

  /** A frame has started, and has not ended yet. */
  get isInFrame(): boolean {
    return this.frameStart !== NO_FRAME;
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
    if (this.isInFrame && this.hasScan) this.checkAtChunkEnd(frames);
    if (this.frameStart !== NO_FRAME && this.bytes.length - this.frameStart > this.maxFrameBytes) {
      this.oversized++;
      this.frameStart = NO_FRAME;
      this.at = this.bytes.length - PARTIAL_START;
    }
    return frames;
  }

  /** Call it when the stream has ended. It gives the last frame, if that lacks only its end marker. */
  finish(): Buffer[] {
    const frames: Buffer[] = [];
    if (this.isInFrame) this.endWithoutMarker(this.bytes.length, frames);
    this.frameStart = NO_FRAME;
    this.at = this.bytes.length;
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
    this.checked = { atBoundary: false, atChunkEnd: false };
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
    if (marker === MARKER.endOfImage) {
      this.endFrame(at + 2, frames);
    } else if (marker === MARKER.startOfImage) {
      this.endWithoutMarker(at, frames);
      this.beginFrame(at);
    } else {
      return this.skipSegment(marker);
    }
    return true;
  }

  private endFrame(end: number, frames: Buffer[]): void {
    if (end - this.frameStart > this.maxFrameBytes) this.oversized++;
    else if (this.hasScan) frames.push(copyBytes(this.bytes.subarray(this.frameStart, end)));
    this.frameStart = NO_FRAME;
    this.at = end;
    this.omitsEnds = false;
  }

  /** Where the frame's own bytes end, if a part's head lies just before `end`. */
  private partHeadBefore(end: number): number | undefined {
    const from = Math.max(this.frameStart, end - LONGEST_PART_HEAD);
    const head = PART_HEAD.exec(this.bytes.toString('latin1', from, end));
    return head ? from + head.index : undefined;
  }

  private endWithoutMarker(end: number, frames: Buffer[]): void {
    if (!this.hasScan) return;
    const bytes = this.bytes.subarray(this.frameStart, this.partHeadBefore(end) ?? end);
    const isOversized = bytes.length > this.maxFrameBytes;
    const frame = isOversized ? undefined : wholeFrame().completeFrame(bytes);
    if (isOversized) this.oversized++;
    else if (frame) frames.push(frame);
    else return;
    this.frameStart = NO_FRAME;
    this.omitsEnds = true;
  }

  /** The next frame's start would show the end of this one too, but a whole frame later. */
  private checkAtChunkEnd(frames: Buffer[]): void {
    const { bytes, checked } = this;
    const isAtBoundary =
      PART_HEAD_ENDS.includes(bytes[bytes.length - 1]) &&
      this.partHeadBefore(bytes.length) !== undefined;
    if (isAtBoundary ? checked.atBoundary : checked.atChunkEnd || !this.omitsEnds) return;
    checked[isAtBoundary ? 'atBoundary' : 'atChunkEnd'] = true;
    this.endWithoutMarker(bytes.length, frames);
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

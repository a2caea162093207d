import { MjpegSplitter } from '../operations/camera/internal/mjpeg-splitter';
import { recognizeContent, type Content } from './stream-content';

const SNIFFED_BYTES = 4096;
/** More than is left of any frame when a stream is joined in the middle of one. */
const MOST_BYTES_BETWEEN_FRAMES = 4e6;
/** A few bytes of a JPEG can pass for text by chance. */
const SHORTEST_TEXT = 8;

const UNKNOWN: Content = {
  name: 'data of no known format',
  advice: 'Check that the source is set to MJPEG.',
};

/** A splitter that also tells what a stream holds when it gives no frames. */
export class FrameReader {
  readonly splitter = new MjpegSplitter();
  /** The first bytes since the last frame, or since the last verdict. */
  private start = Buffer.alloc(0);
  private fruitlessBytes = 0;
  private hasHadFrames = false;

  push(chunk: Uint8Array): Buffer[] {
    const frames = this.splitter.push(chunk);
    this.hasHadFrames ||= frames.length > 0;
    this.fruitlessBytes = frames.length > 0 ? 0 : this.fruitlessBytes + chunk.length;
    if (frames.length > 0 || this.splitter.isInFrame) this.start = Buffer.alloc(0);
    else if (this.start.length < SNIFFED_BYTES)
      this.start = Buffer.concat([this.start, chunk.subarray(0, SNIFFED_BYTES)]);
    return frames;
  }

  /** What has come in place of frames, as soon as that is clear. What comes next is judged anew. */
  takeVerdict(hasEnded = false): Content | undefined {
    if (this.splitter.isInFrame) return undefined;
    const isEnough = hasEnded || this.start.length >= SHORTEST_TEXT;
    let content = isEnough ? recognizeContent(this.start) : undefined;
    // Between their frames, cameras also send events as text, XML or JSON, and sound.
    const mayBeExtra = this.hasHadFrames && !/HTML/.test(content?.name ?? '');
    if (this.fruitlessBytes > MOST_BYTES_BETWEEN_FRAMES) content ??= UNKNOWN;
    else if (mayBeExtra) return undefined;
    if (!content) return undefined;
    this.start = Buffer.alloc(0);
    this.fruitlessBytes = 0;
    return content;
  }
}

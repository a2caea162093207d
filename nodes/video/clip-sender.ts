// Encodes, saves and sends finished clips, one after the other, while new frames are being recorded.
import { access } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, PixelwireError } from '../../src/errors';
import { writePath } from '../../src/files/io';
import { limitError } from '../../src/limits';
import { heldBytesOf } from '../../src/operations/video/internal/recorder';
import { durationOf, type TimedFrame } from '../../src/operations/video/internal/timing';
import { getSettings } from '../../src/settings';
import { offerContentType } from '../files/content-type';
import { pathOf } from '../files/filename';
import type { Host } from '../runtime/definition';
import type { Message, Red } from '../runtime/red';
import { describeSize } from '../runtime/status';
import { encodeClip } from './clip-encoding';
import { CLIP_FORMATS, type ClipParams } from './clip-params';

/** At up to four bytes a character, the name stays within the 255 bytes that file systems allow. */
const LONGEST_TOPIC_IN_NAME = 50;

export interface FinishedClip {
  /** With the times at which they are to play. */
  frames: TimedFrame[];
  /** When the first and the last frame were taken, in ms since 1970. */
  start: number;
  end: number;
  topic: string;
  /** The message that the clip's message builds on. */
  msg: Message;
  params: ClipParams;
}

/** Such as `door_2030-12-31_23-59-59`, in local time. No topic can make it a path. */
function nameOf({ topic, start }: FinishedClip): string {
  const safe = topic.slice(0, LONGEST_TOPIC_IN_NAME).replace(/[^\p{L}\p{M}\p{N}]+/gu, '-');
  const date = new Date(start);
  const padded = (...parts: number[]): string =>
    parts.map((part) => String(part).padStart(2, '0')).join('-');
  return [
    safe.replace(/^-|-$/g, '') || 'clip',
    padded(date.getFullYear(), date.getMonth() + 1, date.getDate()),
    padded(date.getHours(), date.getMinutes(), date.getSeconds()),
  ].join('_');
}

/** Two clips may start in the same second, and neither may replace the other. */
async function freePath(stem: string, extension: string): Promise<string> {
  for (let copy = 1; ; copy++) {
    const path = `${stem}${copy > 1 ? `_${copy}` : ''}${extension}`;
    try {
      await access(path);
    } catch {
      return path;
    }
  }
}

export class ClipSender {
  /** The clips that are not sent yet. */
  count = 0;
  private bytes = 0;
  private readonly stopping = new AbortController();
  private last = Promise.resolve();

  constructor(
    private readonly RED: Red,
    private readonly host: Host<ClipParams>,
  ) {}

  add(clip: FinishedClip): void {
    const bytes = clip.frames.reduce((sum, frame) => sum + heldBytesOf(frame), 0);
    if (this.count > 0 && this.bytes + bytes > getSettings().maxQueueBytes) {
      const problem = `a clip of topic ${describe(clip.topic)} was dropped, because clips are recorded faster than they can be encoded. The format avi and a smaller width are faster`;
      return this.host.fail(limitError(problem, 'maxQueueBytes'), clip.msg);
    }
    this.count++;
    this.bytes += bytes;
    this.last = this.last
      .then(() => this.send(clip))
      .catch((error) => void (this.stopping.signal.aborted || this.host.fail(error, clip.msg)))
      .finally(() => {
        this.count--;
        this.bytes -= bytes;
      });
  }

  /** Discards the clips that are not sent yet. It settles when ffmpeg and its files are gone. */
  stop(): Promise<void> {
    this.stopping.abort(new PixelwireError('PW_ABORTED', 'the clip was discarded'));
    return this.last;
  }

  private async send(clip: FinishedClip): Promise<void> {
    const { frames, start, end, msg, params } = clip;
    const { signal } = this.stopping;
    signal.throwIfAborted();
    const { bytes, ...size } = await encodeClip(frames, params, { ...this.host.options, signal });
    const { format, folder } = params;
    const [name, extension] = [nameOf(clip), `.${format}`];
    const seconds = Math.round(durationOf(frames)) / 1000;
    const facts = {
      ...{ format, mimeType: CLIP_FORMATS[format].mimeType, extension, name: name + extension },
      ...{ ...size, frames: frames.length, seconds, start, end },
    };

    let filename: string | undefined;
    let failure: unknown;
    try {
      if (folder) {
        const path = await freePath(join(pathOf(this.RED, folder.trim()), name), extension);
        await writePath(path, bytes, signal);
        filename = path;
      }
    } catch (error) {
      // A full disk must not stop the clip from reaching a phone.
      failure = error;
    }
    signal.throwIfAborted();
    offerContentType(msg, facts.mimeType, (body) => body.equals(bytes));
    // A name or facts that came with a frame would be wrong for the clip.
    const set = { clip: facts, filename, imageInfo: undefined, parts: undefined };
    const status = `sent ${seconds.toFixed(1)} s · ${describeSize(bytes)}`;
    this.host.send({ send: [{ value: bytes, set }], status }, msg);
    if (failure) throw failure;
  }
}

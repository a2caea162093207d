// Decides which frames of one camera make up a clip. It has no clock: times come with the frames.
import type { TimedFrame } from './timing';

/** How long after a clip's end a frame may still be on its way. */
export const GRACE_MS = 1000;
/** What a kept frame costs beside its file, so that tiny ones are bounded too. */
const FRAME_OVERHEAD_BYTES = 512;

export interface Limits {
  beforeMs: number;
  afterMs: number;
  /** From a clip's trigger to its end, however often it is triggered again. */
  longestMs: number;
  maxBytes: number;
}

export interface Clip<Cause> {
  /** Oldest first. There are none if the camera was silent all the time. */
  frames: TimedFrame[];
  /** What came with the trigger. */
  cause?: Cause;
}

export function heldBytesOf({ jpeg }: TimedFrame): number {
  return jpeg.length + FRAME_OVERHEAD_BYTES;
}

/** Keeps the last seconds, and from a trigger on also the seconds that follow. */
export class Recorder<Cause> {
  bytes = 0;
  private frames: TimedFrame[] = [];
  private recording?: { cause: Cause; since: number; until: number };

  /** `onFull` is told when `maxBytes` shortens the time before a trigger, or splits a clip. */
  constructor(private readonly onFull: (phase: 'before' | 'after') => void) {}

  /** When the clip that is being recorded ends. */
  get until(): number | undefined {
    return this.recording?.until;
  }

  get heldMs(): number {
    return (this.frames.at(-1)?.time ?? 0) - (this.frames[0]?.time ?? 0);
  }

  /** Starts a clip, or makes the one that is being recorded longer. */
  trigger(time: number, cause: Cause, limits: Limits): void {
    if (!this.recording) this.forgetOld(time, limits);
    this.recording ??= { cause, since: time, until: time };
    this.recording.until = Math.max(this.recording.until, time + limits.afterMs);
  }

  /** Gives the clip that ends before this frame, if one does. With a `cause`, the frame is a trigger. */
  add(frame: TimedFrame, limits: Limits, cause?: Cause): Clip<Cause> | undefined {
    const isTrigger = cause !== undefined;
    const isOver = frame.time > (this.until ?? Infinity) + (isTrigger ? GRACE_MS : 0);
    const clip = isOver ? this.finish() : this.splitIfFull(frame, limits);
    this.frames.push(frame);
    this.bytes += heldBytesOf(frame);
    if (isTrigger) this.trigger(frame.time, cause, limits);
    else if (!this.recording) this.forgetOld(frame.time, limits);
    return clip;
  }

  /** Ends the recording now. Its last frames stay, as the seconds before the next trigger. */
  finish(): Clip<Cause> | undefined {
    const { recording } = this;
    this.recording = undefined;
    return recording && { frames: [...this.frames], cause: recording.cause };
  }

  /** The recording goes on in a new clip, which repeats no frame. */
  private splitIfFull(next: TimedFrame, limits: Limits): Clip<Cause> | undefined {
    const { recording, frames } = this;
    if (!recording || frames.length === 0) return undefined;
    const isFull = this.bytes + heldBytesOf(next) > limits.maxBytes;
    if (!isFull && next.time - recording.since <= limits.longestMs) return undefined;
    if (isFull) this.onFull('after');
    [this.frames, this.bytes, recording.since] = [[], 0, next.time];
    return { frames, cause: recording.cause };
  }

  /** Half of the memory stays free for the seconds after a trigger. */
  private forgetOld(now: number, { beforeMs, maxBytes }: Limits): void {
    const { frames } = this;
    while (frames.length > 0) {
      const isWanted = frames[0].time >= now - beforeMs;
      if (isWanted && (this.bytes <= maxBytes / 2 || frames.length === 1)) return;
      if (isWanted) this.onFull('before');
      this.bytes -= heldBytesOf(frames[0]);
      frames.shift();
    }
  }
}

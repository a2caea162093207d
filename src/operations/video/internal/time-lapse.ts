import { heldBytesOf } from './recorder';
import type { TimedFrame } from './timing';

/** A frame that is this part of the interval early still counts, or a timer's jitter would skip it. */
const EARLY_SHARE = 0.1;

/** Keeps one frame of each interval from one camera. */
export class TimeLapse {
  bytes = 0;
  private frames: TimedFrame[] = [];
  private nextTime = -Infinity;

  get count(): number {
    return this.frames.length;
  }

  wants(time: number, intervalMs: number): boolean {
    return time >= this.nextTime - EARLY_SHARE * intervalMs;
  }

  add(frame: TimedFrame, intervalMs: number): void {
    // Counting from the planned time keeps the rate exact. After an outage the plan starts again.
    const isOnPlan = frame.time - this.nextTime < intervalMs / 2;
    this.nextTime = (isOnPlan ? this.nextTime : frame.time) + intervalMs;
    this.frames.push(frame);
    this.bytes += heldBytesOf(frame);
  }

  /** Gives the frames so far, and starts again with none. */
  take(): TimedFrame[] {
    const { frames } = this;
    [this.frames, this.bytes] = [[], 0];
    return frames;
  }
}

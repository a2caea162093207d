// When to take a frame, and when to try again.

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 15_000;
/** Frames arrive a little early or late, and that alone should drop none. */
const MOST_JITTER_MS = 250;

/** The wait after this many failures in a row. */
export function retryDelay(failures: number): number {
  return Math.min(FIRST_RETRY_MS * 2 ** (failures - 1), LONGEST_RETRY_MS);
}

/** Holds frames to a rate. Times are in milliseconds. */
export class Pace {
  /** When the next frame is wanted. */
  due = -Infinity;
  private readonly interval: number;

  constructor(framesPerSecond: number) {
    this.interval = 1000 / framesPerSecond;
  }

  /** Whether to use a frame at this time. A pause earns no burst afterwards. */
  admits(now: number): boolean {
    const jitter = Math.min(this.interval / 2, MOST_JITTER_MS);
    if (now < this.due - jitter) return false;
    this.due = (now < this.due + jitter ? this.due : now) + this.interval;
    return true;
  }
}

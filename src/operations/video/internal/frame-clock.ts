/** Timestamps in this range are seconds: as ms, they would lie between 1970 and 1973. */
const UNIX_SECONDS = { from: 1e9, to: 1e11 };
/** The end of JavaScript's dates. */
const LATEST_MS = 8.64e15;

/** Milliseconds since 1970 from a number, a Date or a date as text. */
export function readTimestamp(value: unknown): number | undefined {
  const isDate = Object.prototype.toString.call(value) === '[object Date]';
  const isText = typeof value === 'string' && value.trim() !== '';
  if (typeof value !== 'number' && !isDate && !isText) return undefined;
  const time = isText && Number.isNaN(Number(value)) ? Date.parse(value) : Number(value);
  if (!(Math.abs(time) <= LATEST_MS)) return undefined;
  return time >= UNIX_SECONDS.from && time < UNIX_SECONDS.to ? 1000 * time : time;
}

/**
 * The time of one camera. It follows the frames' timestamps, and their arrival where they have none.
 * It never runs backwards, even when the camera's clock is set back.
 */
export class FrameClock {
  private last?: { time: number; arrival: number; timestamp?: number };
  /** What to add to a time to get the date. */
  offset = 0;

  /** `arrival` is in ms, from a clock that nobody sets. */
  timeOfFrame(arrival: number, timestamp: number | undefined): number {
    const { last } = this;
    const step = (timestamp ?? NaN) - (last?.timestamp ?? NaN);
    const time = last && step > 0 ? last.time + step : this.timeAt(arrival);
    this.last = { time, arrival, timestamp };
    this.offset = (timestamp ?? Date.now()) - time;
    return time;
  }

  timeAt(arrival: number): number {
    return this.last ? this.last.time + (arrival - this.last.arrival) : 0;
  }
}

// Video files count time in whole ticks, while a camera's frames come when they come.

/** How long a clip of a single frame lasts. */
const LONE_FRAME_MS = 1000;

export interface TimedFrame {
  jpeg: Buffer;
  /** When it was taken, in ms. */
  time: number;
}

/** A frame, and how long it shows. */
export interface ShownFrame {
  jpeg: Buffer;
  ticks: number;
}

/** From the first frame to the end of the last, which shows for the usual time between two frames. */
export function durationOf(frames: readonly TimedFrame[]): number {
  const gaps = frames.slice(1).map(({ time }, i) => time - frames[i].time);
  const usual = gaps.sort((a, b) => a - b)[(gaps.length - 1) >> 1] ?? LONE_FRAME_MS;
  return frames[frames.length - 1].time - frames[0].time + usual;
}

/**
 * Each frame starts at the tick that is nearest to its time, so rounding errors do not add up. A frame
 * that comes less than `leastTicks` after the one before is left out.
 */
export function toTicks(
  frames: readonly TimedFrame[],
  tickMs: number,
  leastTicks = 1,
): ShownFrame[] {
  const kept: { jpeg: Buffer; start: number }[] = [];
  for (const { jpeg, time } of frames) {
    const start = Math.round((time - frames[0].time) / tickMs);
    if (start - (kept.at(-1)?.start ?? -Infinity) >= leastTicks) kept.push({ jpeg, start });
  }
  const end = Math.round(durationOf(frames) / tickMs);
  return kept.map(({ jpeg, start }, i) => ({
    jpeg,
    ticks: Math.max((kept[i + 1]?.start ?? end) - start, leastTicks),
  }));
}

/** The time between frames, if a steady rate shows every frame within `toleranceMs` of its time. */
export function steadyInterval(
  frames: readonly TimedFrame[],
  toleranceMs: number,
): number | undefined {
  const interval = durationOf(frames) / frames.length;
  const tolerance = Math.min(toleranceMs, interval / 4);
  const fits = frames.every(
    ({ time }, i) => Math.abs(time - frames[0].time - i * interval) <= tolerance,
  );
  return fits ? interval : undefined;
}

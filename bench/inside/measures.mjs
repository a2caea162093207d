import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { configure, getSettings } from '#engine';
import { makeInput } from './inputs.mjs';
import { PEERS } from './peers.mjs';
import { sendOrThrow } from './ports.mjs';

const LOOP_RESOLUTION_MS = 1;
const messages = new Map();

/** Keeps the last two: ours and the peer's. */
async function messageFor(frame, input) {
  const key = JSON.stringify([frame, input]);
  const msg = messages.get(key) ?? (await makeInput(frame, input));
  messages.delete(key);
  if (messages.size > 1) messages.delete(messages.keys().next().value);
  messages.set(key, msg);
  return msg;
}

/** Keeps `inFlight` frames going through a `flow` or a `peer`, for `seconds` and at least `least` frames. */
export async function measure({
  flow,
  peer,
  frame,
  input,
  inFlight = 1,
  seconds,
  least = 3,
  settings,
}) {
  const msg = await messageFor(frame, input);
  const work = flow ? () => sendOrThrow(flow, msg) : () => PEERS[peer](msg);
  const before = getSettings();
  configure({ ...before, ...settings });
  const times = [];
  const loop = monitorEventLoopDelay({ resolution: LOOP_RESOLUTION_MS });
  loop.enable();
  // The monitor measures between its own ticks, so it needs one before the work and one after.
  await sleep(2 * LOOP_RESOLUTION_MS);
  const start = performance.now();
  const feed = async () => {
    while (performance.now() - start < seconds * 1000 || times.length < least) {
      const sent = performance.now();
      await work();
      times.push(performance.now() - sent);
      // A peer that never leaves the main thread would otherwise hide its delay from the monitor.
      if (peer) await new Promise(setImmediate);
    }
  };
  await Promise.all(Array.from({ length: inFlight }, feed)).finally(() => configure(before));
  const elapsed = performance.now() - start;
  await sleep(2 * LOOP_RESOLUTION_MS);
  loop.disable();
  return {
    framesPerSecond: (1000 * times.length) / elapsed,
    milliseconds: times.sort((a, b) => a - b)[times.length >> 1],
    loopDelay: loop.percentile(99) / 1e6,
  };
}

/** Resident megabytes now, and the most there have been. */
export function memory() {
  return {
    now: process.memoryUsage.rss() / 1e6,
    peak: (process.resourceUsage().maxRSS * 1024) / 1e6,
  };
}

// Brief work stays on this thread: a trip to a worker copies a frame there and back.
import { setImmediate as nextTurn } from 'node:timers/promises';

/** On a desktop core, as `cost` is. */
const TRIP = { leastMs: 1, msPerMegabyte: 0.5, mostMs: 4 };
/** On this machine. Past it, the event loop matters more than the copies. */
const LONGEST_BLOCK_MS = 10;
const TURN_BUDGET_MS = 3;
/** A garbage collection, or code that is still being compiled, slows several jobs in a row on any machine. */
const REMEMBERED_JOBS = 16;
/** Slowness may have been a busy moment, so work that it sent away is tried here again in time. */
const DECAY = 0.995;

let spent = 0;
/** Of the last jobs: the time taken over the declared cost. */
let slowness = Array<number>(REMEMBERED_JOBS).fill(1);

/** Whether work of this `cost` on this many bytes is better done here. */
export function isWorthInlining(cost: number, bytes: number): boolean {
  if (cost <= TRIP.leastMs) return true;
  if (!(cost <= Math.min(TRIP.leastMs + (TRIP.msPerMegabyte * bytes) / 1e6, TRIP.mostMs)))
    return false;
  if (cost * Math.min(...slowness) <= LONGEST_BLOCK_MS) return true;
  slowness = slowness.map((each) => each * DECAY);
  return false;
}

/** Runs brief work on this thread, and lets the event loop turn when many such jobs add up. */
export async function inline<T>(work: () => T, cost = 0): Promise<T> {
  while (spent > TURN_BUDGET_MS) await nextTurn();
  if (spent === 0) setImmediate(() => (spent = 0));
  const start = performance.now();
  try {
    return work();
  } finally {
    const taken = performance.now() - start;
    spent += taken;
    if (cost > TRIP.leastMs) slowness = [...slowness.slice(1), taken / cost];
  }
}

import { setImmediate as nextTurn } from 'node:timers/promises';

/** Work that costs no more than this is over before a worker could have answered. */
export const INLINE_COST_MS = 1;
const TURN_BUDGET_MS = 3;

let spent = 0;

/** Runs brief work on this thread, and lets the event loop turn when many such jobs add up. */
export async function inline<T>(work: () => T): Promise<T> {
  while (spent > TURN_BUDGET_MS) await nextTurn();
  if (spent === 0) setImmediate(() => (spent = 0));
  const start = performance.now();
  try {
    return work();
  } finally {
    spent += performance.now() - start;
  }
}

// Long walks over a file are generators that yield after each brief step, so that they suit any thread.
import { setImmediate } from 'node:timers/promises';

export type Steps<Result> = Generator<void, Result>;

const SLICE_MS = 2;

export function finish<Result>(steps: Steps<Result>): Result {
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}

/** For the main thread: lets the event loop turn now and then. */
export async function finishGently<Result>(steps: Steps<Result>): Promise<Result> {
  let sliceStart = performance.now();
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    if (performance.now() - sliceStart < SLICE_MS) continue;
    await setImmediate();
    sliceStart = performance.now();
  }
}

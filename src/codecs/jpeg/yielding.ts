// Long walks over a file are generators that yield after each brief step, so that they suit any thread.
import { setImmediate } from 'node:timers/promises';

export type Yielding<Result> = Generator<void, Result>;

const SLICE_MS = 2;

export function runToEnd<Result>(steps: Yielding<Result>): Result {
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}

/** For the main thread: lets the event loop turn now and then. */
export async function runYielding<Result>(steps: Yielding<Result>): Promise<Result> {
  let sliceStart = performance.now();
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    if (performance.now() - sliceStart < SLICE_MS) continue;
    await setImmediate();
    sliceStart = performance.now();
  }
}

// V8 collects when a thread allocates. One that falls idle after a huge image would keep it for good.
import { getHeapStatistics } from 'node:v8';
import { releaseKernelMemory } from '../kernels/simd';

const QUIET_MS = 2000;
/** This much more memory in Buffers makes V8 start a collection, of the kind that does not block. */
const PRESSURE_BYTES = 65 * 2 ** 20;
/** More than a 4K frame. */
const HUGE_BYTES = 32e6;

let afterHuge: NodeJS.Timeout | undefined;
let timer: NodeJS.Timeout | undefined;
/** The least that Buffers and WebAssembly have held since the last collection that we asked for. */
let floor = 0;

function heldBytes(): number {
  return getHeapStatistics().external_memory;
}

function startCollection(): void {
  releaseKernelMemory();
  try {
    // Never written, so it takes no real memory.
    Buffer.allocUnsafeSlow(PRESSURE_BYTES);
  } catch {
    // V8 collects all it can before it refuses.
  }
}

function collectIfGrown(): void {
  timer = undefined;
  if (heldBytes() < floor + PRESSURE_BYTES) return;
  floor = heldBytes();
  startCollection();
  setTimeout(() => (floor = Math.min(floor, heldBytes())), QUIET_MS).unref();
}

/** For a worker, whose Buffers are all garbage between tasks, however many more it gets. */
export function collectSoon(): void {
  floor = Math.min(floor, heldBytes());
  timer ??= setTimeout(collectIfGrown, QUIET_MS).unref();
}

/** Has this thread's garbage collected once two seconds have passed without another call. */
export function collectWhenQuiet(): void {
  timer?.refresh();
  collectSoon();
}

/**
 * Tells that a value of this many bytes is in use. A huge one is collected soon after its last use,
 * also while other frames go on: those die young, and never set off the collection that would find it.
 */
export function collectIfHuge(bytes: number): void {
  if (bytes < HUGE_BYTES) return;
  clearTimeout(afterHuge);
  afterHuge = setTimeout(startCollection, QUIET_MS).unref();
}

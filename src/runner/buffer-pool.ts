// Memory for inputs that are too large for an arena. It travels to a worker and back, and is kept for
// a moment: the page faults of fresh memory cost several times as much as the copy into it.
import { MessageChannel } from 'node:worker_threads';

const KEPT_MS = 2000;
/** The C library reuses smaller blocks by itself. */
const SMALLEST_KEPT_BYTES = 2 ** 20;

const pooled = new Map<ArrayBuffer, NodeJS.Timeout>();

function remove(memory: ArrayBuffer): void {
  clearTimeout(pooled.get(memory));
  pooled.delete(memory);
}

/** Memory that is sent through a closed port is freed at once, with no wait for a garbage collection. */
function free(memory: ArrayBuffer): void {
  remove(memory);
  const { port1 } = new MessageChannel();
  port1.close();
  port1.postMessage(memory, [memory]);
}

/** A Buffer with any content, whose memory may be handed to another thread. */
export function takeBuffer(length: number): Buffer {
  const kept = [...pooled.keys()];
  const memory = kept.find(({ byteLength }) => length <= byteLength && byteLength <= 2 * length);
  if (memory) {
    remove(memory);
    return Buffer.from(memory, 0, length);
  }
  // Or images of growing sizes would each leave their memory behind.
  kept.filter(({ byteLength }) => byteLength < length).forEach(free);
  return Buffer.allocUnsafeSlow(length);
}

/** Nothing else may use this memory from now on. */
export function returnBuffer(memory: ArrayBuffer): void {
  if (memory.byteLength >= SMALLEST_KEPT_BYTES)
    pooled.set(memory, setTimeout(free, KEPT_MS, memory).unref());
}

export function emptyBufferPool(): void {
  [...pooled.keys()].forEach(free);
}

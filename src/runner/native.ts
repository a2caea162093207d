// sharp works on libuv's threads, which also serve every file access and DNS look-up of the process.
import { withDeadline } from './deadline';
import type { JobOptions } from './pool';
import { FairSemaphore } from './semaphore';

const LIBUV_THREADS = Number(process.env.UV_THREADPOOL_SIZE) || 4;

/** One thread always stays free for the rest of Node-RED. */
const semaphore = new FairSemaphore(() => Math.max(1, LIBUV_THREADS - 1));

/** Runs work that calls sharp. The time limit starts when its turn has come. */
export async function inNativeThread<T>(
  { source, signal }: JobOptions,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  await semaphore.take(source, signal);
  let running: Promise<unknown> | undefined;
  try {
    return await withDeadline(signal, (stop) => (running = work(stop)) as Promise<T>);
  } finally {
    // An abort cannot stop sharp, so its thread is busy until the work ends.
    void Promise.allSettled([running]).then(() => semaphore.release(source));
  }
}

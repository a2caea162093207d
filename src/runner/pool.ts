import { join } from 'node:path';
import type { Piscina } from 'piscina';
import type { RunOptions } from '../define/context';
import { messageOf, PixelwireError, throwIfAborted, toPixelwireError } from '../errors';
import { limitError } from '../limits';
import { getSettings } from '../settings';
import { withDeadline } from './deadline';
import { FairSemaphore } from './semaphore';
import type { RequestOf, ResultOf, TaskName } from './tasks';
import { createArenaMemory, packRequest, unpackResult } from './transport';
import type { TaskMessage, ProgressMessage, Reply } from './worker';

export interface JobOptions extends RunOptions {
  /** Jobs with the same key share one source's part of the workers. */
  source?: unknown;
  /** @deprecated Another name for `source`. */
  flow?: unknown;
}

const IDLE_WORKER_MS = 60_000;

const semaphore = new FairSemaphore(() => getSettings().workers);
const freeArenas: SharedArrayBuffer[] = [];
const progressListeners = new Map<number, (fraction: number) => void>();
let pool: Piscina | undefined;
let lastTaskId = 0;
const whenIdle: (() => void)[] = [];

function startPool(): Piscina {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- kept out of Node-RED's start
  const { Piscina } = require('piscina') as typeof import('piscina');
  const started = new Piscina({
    filename: join(__dirname, 'worker.js'),
    minThreads: 0,
    // The semaphore holds the count to the setting, which may change while the pool lives.
    maxThreads: 256,
    idleTimeout: IDLE_WORKER_MS,
    // A worker that waits in Atomics never collects its garbage.
    atomics: 'disabled',
    recordTiming: false,
    resourceLimits: {
      maxYoungGenerationSizeMb: 6,
      maxOldGenerationSizeMb: Math.min(Math.max(getSettings().maxJobBytes / 2 ** 20, 256), 2048),
    },
  });
  started.on(
    'message',
    (progress: ProgressMessage | undefined) =>
      progress && progressListeners.get(progress.taskId)?.(progress.fraction),
  );
  // A worker that fails between tasks has no message to blame, and the next task gets a new one.
  started.on('error', () => undefined);
  return started;
}

function workerError(error: unknown): PixelwireError {
  const { code, name } = Object(error) as NodeJS.ErrnoException;
  if (code === 'ERR_WORKER_OUT_OF_MEMORY')
    return limitError('the worker ran out of memory', 'maxJobBytes');
  if (name === 'DataCloneError')
    return new PixelwireError('PW_INPUT', `expected plain data: ${messageOf(error).slice(0, 200)}`);
  return toPixelwireError(error, 'PW_ABORTED', 'the worker stopped: ');
}

async function post(
  message: Omit<TaskMessage, 'moved'>,
  { signal, onWarning }: RunOptions,
): Promise<unknown> {
  let reply: Reply;
  try {
    const { value: request, transferList } = await packRequest(message.request, message.arena);
    throwIfAborted(signal);
    reply = await (pool ??= startPool()).run(
      { ...message, request, moved: transferList },
      { transferList: transferList as never, signal },
    );
  } catch (error) {
    throw workerError(error);
  }
  for (const text of reply.warnings) onWarning?.(text);
  if ('code' in reply) throw new PixelwireError(reply.code, reply.message);
  return unpackResult(reply.result);
}

/** Runs a task on a worker. An abort or the time limit ends that worker, and no other. */
export async function inWorker<N extends TaskName>(
  name: N,
  request: RequestOf<N>,
  options: JobOptions,
): Promise<ResultOf<N>> {
  const { flow, source = flow, signal, onProgress } = options;
  const taskId = ++lastTaskId;
  await semaphore.take(source, signal);
  if (onProgress) progressListeners.set(taskId, onProgress);
  try {
    const memory = freeArenas.pop() ?? createArenaMemory();
    const message = { taskId, name, request, arena: { memory, used: 0 }, settings: getSettings() };
    const posted = (stop: AbortSignal): Promise<unknown> =>
      // A worker that is being ended may still write to its arena.
      post(message, { ...options, signal: stop }).finally(
        () => stop.aborted || freeArenas.push(memory),
      );
    return (await withDeadline(signal, posted)) as ResultOf<N>;
  } finally {
    progressListeners.delete(taskId);
    semaphore.release(source);
    if (semaphore.isIdle) for (const resolve of whenIdle.splice(0)) resolve();
  }
}

/** Ends the worker threads once their work is done. They start again on the next use. */
export async function stopWorkers(): Promise<void> {
  while (!semaphore.isIdle) await new Promise<void>((resolve) => whenIdle.push(resolve));
  const stopping = pool;
  pool = undefined;
  freeArenas.length = 0;
  await stopping?.destroy();
}

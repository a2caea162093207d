import { parentPort } from 'node:worker_threads';
import { move, transferableSymbol, valueSymbol } from 'piscina';
import { toPixelwireError, type ErrorCode } from '../errors';
import { configure, type Settings } from '../settings';
import { collectSoon } from './garbage';
import { TASKS, type TaskName, type TaskOptions } from './tasks';
import { claim, packResult, unpackRequest, type Packed, type Arena } from './transport';

export interface TaskMessage {
  taskId: number;
  name: TaskName;
  request: unknown;
  arena: Arena;
  /** The memory of the inputs that are not in the arena. */
  lent: ArrayBuffer[];
  settings: Settings;
}

/** An error would lose its code on the way, so it travels as data. */
type Outcome = { result: unknown } | { code: ErrorCode; message: string };

/** `returned` is the lent memory that the result does not use. */
export type Reply = Outcome & { returned: ArrayBuffer[]; warnings: string[] };

export interface ProgressMessage {
  taskId: number;
  fraction: number;
}

const PROGRESS_INTERVAL_MS = 200;

function progressSender(taskId: number): (fraction: number) => void {
  let last = Date.now();
  return (fraction) => {
    if (Date.now() - last < PROGRESS_INTERVAL_MS) return;
    last = Date.now();
    parentPort?.postMessage({ taskId, fraction } satisfies ProgressMessage);
  };
}

async function perform(
  { taskId, name, request, arena, settings }: TaskMessage,
  warnings: Set<string>,
): Promise<Packed<Outcome>> {
  try {
    configure(settings);
    const task = TASKS[name] as (request: unknown, options: TaskOptions) => unknown;
    const { value, transferList } = packResult(
      await task(unpackRequest(request), {
        onProgress: progressSender(taskId),
        onWarning: (text) => warnings.add(text),
        allocate: (bytes) => claim(arena, bytes),
      }),
    );
    return { value: { result: value }, transferList };
  } catch (error) {
    const { code, message } = toPixelwireError(error, 'PW_INPUT');
    return { value: { code, message }, transferList: [] };
  }
}

export default async function work(message: TaskMessage): Promise<unknown> {
  const warnings = new Set<string>();
  const { value, transferList } = await perform(message, warnings);
  collectSoon();
  const returned = message.lent.filter((memory) => !transferList.includes(memory));
  return move({
    [transferableSymbol]: [...transferList, ...returned],
    [valueSymbol]: { ...value, returned, warnings: [...warnings] } satisfies Reply,
  } as never);
}

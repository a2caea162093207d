import { parentPort } from 'node:worker_threads';
import { move, transferableSymbol, valueSymbol } from 'piscina';
import { toPixelwireError, type ErrorCode } from '../errors';
import { configure, type Settings } from '../settings';
import { collectIfHuge, collectSoon } from './garbage';
import { TASKS, type TaskName, type TaskOptions } from './tasks';
import { claim, freeAtOnce, packResult, unpackRequest, type Packed, type Arena } from './transport';

export interface TaskMessage {
  taskId: number;
  name: TaskName;
  request: unknown;
  arena: Arena;
  /** The memory of the inputs that are not in the arena. */
  moved: ArrayBuffer[];
  settings: Settings;
}

/** An error would lose its code on the way, so it travels as data. */
type Outcome = { result: unknown } | { code: ErrorCode; message: string };

export type Reply = Outcome & { warnings: string[] };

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
  for (const { byteLength } of [...message.moved, ...transferList]) collectIfHuge(byteLength);
  freeAtOnce(message.moved.filter((memory) => !transferList.includes(memory)));
  collectSoon();
  return move({
    [transferableSymbol]: transferList,
    [valueSymbol]: { ...value, warnings: [...warnings] } satisfies Reply,
  } as never);
}

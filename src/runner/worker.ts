import { parentPort } from 'node:worker_threads';
import { move, transferableSymbol, valueSymbol } from 'piscina';
import { toPixelwireError, type ErrorCode } from '../errors';
import { configure, type Settings } from '../settings';
import { collectSoon } from './garbage';
import { TASKS, type TaskName, type TaskOptions } from './tasks';
import { claim, packResult, unpackRequest, type Room } from './transport';

export interface Order {
  ticket: number;
  name: TaskName;
  request: unknown;
  room: Room;
  settings: Settings;
}

/** An error would lose its code on the way, so it travels as data. */
export type Reply = { result: unknown } | { code: ErrorCode; message: string };

export interface ProgressNews {
  ticket: number;
  fraction: number;
}

const PROGRESS_INTERVAL_MS = 200;

function progressSender(ticket: number): (fraction: number) => void {
  let last = Date.now();
  return (fraction) => {
    if (Date.now() - last < PROGRESS_INTERVAL_MS) return;
    last = Date.now();
    parentPort?.postMessage({ ticket, fraction } satisfies ProgressNews);
  };
}

export default function work({ ticket, name, request, room, settings }: Order): unknown {
  try {
    configure(settings);
    const task = TASKS[name] as (request: unknown, options: TaskOptions) => unknown;
    const { value, transferList } = packResult(
      task(unpackRequest(request), {
        onProgress: progressSender(ticket),
        allocate: (bytes) => claim(room, bytes),
      }),
    );
    const reply: Reply = { result: value };
    return move({ [transferableSymbol]: transferList, [valueSymbol]: reply } as never);
  } catch (error) {
    const { code, message } = toPixelwireError(error, 'PW_INPUT');
    return { code, message } satisfies Reply;
  } finally {
    collectSoon();
  }
}

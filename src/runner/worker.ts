import { parentPort } from 'node:worker_threads';
import { move, transferableSymbol, valueSymbol } from 'piscina';
import { toPixelwireError, type ErrorCode } from '../errors';
import type { RunOptions } from '../operation/context';
import { configure, type Settings } from '../settings';
import { TASKS, type TaskName } from './tasks';
import { packResult, reviveBuffers } from './transport';

export interface Order {
  ticket: number;
  name: TaskName;
  request: unknown;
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

export default function work({ ticket, name, request, settings }: Order): unknown {
  try {
    configure(settings);
    const task = TASKS[name] as (request: unknown, options: RunOptions) => unknown;
    const { value, transferList } = packResult(
      task(reviveBuffers(request), { onProgress: progressSender(ticket) }),
    );
    const reply: Reply = { result: value };
    return move({ [transferableSymbol]: transferList, [valueSymbol]: reply } as never);
  } catch (error) {
    const { code, message } = toPixelwireError(error, 'PW_INPUT');
    return { code, message } satisfies Reply;
  }
}

import { parentPort } from 'node:worker_threads';
import { move, transferableSymbol, valueSymbol } from 'piscina';
import { toPixelwireError, type ErrorCode } from '../errors';
import { configure, type Settings } from '../settings';
import { collectSoon } from './garbage';
import { TASKS, type TaskName, type TaskOptions } from './tasks';
import { claim, packResult, unpackRequest, type Parcel, type Room } from './transport';

export interface Order {
  ticket: number;
  name: TaskName;
  request: unknown;
  room: Room;
  /** The memory of the inputs that are not on the stage. */
  lent: ArrayBuffer[];
  settings: Settings;
}

/** An error would lose its code on the way, so it travels as data. */
type Outcome = { result: unknown } | { code: ErrorCode; message: string };

/** `returned` is the lent memory that the result does not use. */
export type Reply = Outcome & { returned: ArrayBuffer[] };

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

function perform({ ticket, name, request, room, settings }: Order): Parcel<Outcome> {
  try {
    configure(settings);
    const task = TASKS[name] as (request: unknown, options: TaskOptions) => unknown;
    const { value, transferList } = packResult(
      task(unpackRequest(request), {
        onProgress: progressSender(ticket),
        allocate: (bytes) => claim(room, bytes),
      }),
    );
    return { value: { result: value }, transferList };
  } catch (error) {
    const { code, message } = toPixelwireError(error, 'PW_INPUT');
    return { value: { code, message }, transferList: [] };
  }
}

export default function work(order: Order): unknown {
  const { value, transferList } = perform(order);
  collectSoon();
  const returned = order.lent.filter((memory) => !transferList.includes(memory));
  return move({
    [transferableSymbol]: [...transferList, ...returned],
    [valueSymbol]: { ...value, returned } satisfies Reply,
  } as never);
}

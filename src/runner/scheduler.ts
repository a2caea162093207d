// Node-RED has no back-pressure, so it is made here. Each node has a lane. Pixels remember the lane
// where they were decoded or created, and that lane starts no new frame while enough of its earlier
// ones are still in any lane. A burst therefore waits where it came in, in its small, encoded form.
import { PixelwireError } from '../errors';
import { limitError, megabytes } from '../limits';
import { getSettings } from '../settings';
import { Fifo } from './fifo';

export interface Job<T> {
  /** What it works on, to tell where a frame came from. */
  input: unknown;
  /** The memory that it holds while it waits. */
  bytes: number;
  /** A later job with the same key takes this one's place while it waits. */
  replaceKey?: string;
  /** `flow` is the key under which it shares the workers. */
  start(signal: AbortSignal, flow: unknown): Promise<T>;
  /** Called exactly once. Results and errors come in the order of `add`, refusals and drops at once. */
  end(ending: { result: T } | { error: unknown } | { dropped: true }, flow: Lane<unknown>): void;
}

interface Entry<T> {
  /** Gone once the job has ended, so that its message is freed. */
  job?: Job<T>;
  source?: Lane<unknown>;
  /** Whether it holds back its source. A job that can be replaced cannot pile up, so it does not. */
  counts: boolean;
  controller?: AbortController;
  outcome?: { result: T } | { error: unknown };
}

/** A place in the waiting line. A newer frame inherits it, or one busy topic could starve the rest. */
interface Turn<T> {
  entry: Entry<T>;
}

/** However full the other lanes are, each may queue this part of `maxQueueBytes`. */
const GUARANTEED_SHARE = 1 / 16;

// Keyed by memory, which cloned messages share, so that the mark survives any node between ours.
const sources = new WeakMap<ArrayBufferLike, Lane<unknown>>();
const lanesWithWork = new Set<Lane<unknown>>();
let queuedBytes = 0;
let isPumpDue = false;

/** Enough of one source's frames to keep the workers and sharp's threads busy. */
function framesInFlight(): number {
  return Math.max(getSettings().workers, 2);
}

/** What the waiting messages of all lanes hold. */
export function waitingBytes(): number {
  return queuedBytes;
}

function memoryOf(value: unknown): ArrayBufferLike | undefined {
  const data = (value as { data?: unknown } | null | undefined)?.data;
  // Small Buffers are cut from one pool, which tells nothing about any of them.
  return Buffer.isBuffer(data) && data.buffer.byteLength !== Buffer.poolSize
    ? data.buffer
    : undefined;
}

/** Marks an image or volume that a job of this flow gave. */
export function markSource(value: unknown, flow: Lane<unknown>): void {
  const memory = memoryOf(value);
  if (memory) sources.set(memory, flow);
}

function pumpSoon(): void {
  if (isPumpDue || lanesWithWork.size === 0) return;
  isPumpDue = true;
  setImmediate(() => {
    isPumpDue = false;
    for (const lane of lanesWithWork) lane.startWhatMay();
  });
}

export class Lane<T> {
  private readonly arrivals = new Fifo<Entry<T>>();
  private readonly turns = new Fifo<Turn<T>>();
  private readonly replaceable = new Map<string, Turn<T>>();
  private waitingBytes = 0;
  private running = 0;
  /** Finished, and held until an earlier job is. */
  private held = 0;
  /** Waiting jobs whose frames came from a lane. While there are any, holding back could deadlock a loop. */
  private waitingOldFrames = 0;
  /** Jobs in any lane on frames that came from this one. */
  private framesAbroad = 0;

  constructor(private readonly options: { oneAtATime?: boolean } = {}) {}

  add(job: Job<T>): void {
    const memory = memoryOf(job.input);
    const source = memory && sources.get(memory);
    const turn = job.replaceKey === undefined ? undefined : this.replaceable.get(job.replaceKey);
    if (!turn && this.isFull(job, source)) {
      const { maxQueueBytes } = getSettings();
      const problem = `more than ${megabytes(maxQueueBytes)} of messages are waiting: slow the source down, or set "When busy" to latest`;
      return job.end({ error: limitError(problem, 'maxQueueBytes') }, this);
    }

    const entry: Entry<T> = { job, source, counts: job.replaceKey === undefined };
    if (source && entry.counts) source.framesAbroad++;
    this.countWaiting(entry, 1);
    this.arrivals.push(entry);
    if (turn) {
      const replaced = turn.entry;
      turn.entry = entry;
      this.countWaiting(replaced, -1);
      this.end(replaced, { dropped: true });
      this.deliver();
    } else {
      const added = { entry };
      this.turns.push(added);
      if (job.replaceKey !== undefined) this.replaceable.set(job.replaceKey, added);
    }
    lanesWithWork.add(this);
    pumpSoon();
  }

  /** Ends every waiting and running job with `PW_ABORTED`, and tells how many there were. */
  abort(reason: string): number {
    for (let turn; (turn = this.turns.shift());) this.countWaiting(turn.entry, -1);
    this.replaceable.clear();
    lanesWithWork.delete(this);
    this.running = this.held = 0;
    const entries: Entry<T>[] = [];
    for (let entry; (entry = this.arrivals.shift());) if (entry.job) entries.push(entry);
    const error = new PixelwireError('PW_ABORTED', reason);
    for (const entry of entries) {
      entry.controller?.abort(error);
      this.end(entry, { error });
    }
    pumpSoon();
    return entries.length;
  }

  startWhatMay(): void {
    for (let turn; (turn = this.turns.first) && this.mayStart();) {
      this.turns.shift();
      void this.start(turn.entry);
    }
    if (!this.turns.first) lanesWithWork.delete(this);
  }

  private isFull(job: Job<T>, source: Lane<unknown> | undefined): boolean {
    // A frame under way is bounded by its source, and refusing it would waste the work done on it.
    const isUnderWay =
      source && job.replaceKey === undefined && source.framesAbroad < 4 * framesInFlight();
    if (isUnderWay || !this.turns.first) return false;
    const { maxQueueBytes } = getSettings();
    return (
      queuedBytes + job.bytes > maxQueueBytes &&
      this.waitingBytes + job.bytes > maxQueueBytes * GUARANTEED_SHARE
    );
  }

  private mayStart(): boolean {
    const { workers } = getSettings();
    if (this.running >= (this.options.oneAtATime ? 1 : Math.max(1, workers - 1))) return false;
    // Held results wait for this very job when it is the oldest, so they must not block it.
    const held = this.arrivals.first?.controller ? this.held : 0;
    const abroad = this.waitingOldFrames > 0 ? 0 : this.framesAbroad;
    return this.running + held + abroad < framesInFlight();
  }

  private countWaiting({ job, source }: Entry<T>, sign: 1 | -1): void {
    this.waitingBytes += sign * (job?.bytes ?? 0);
    queuedBytes += sign * (job?.bytes ?? 0);
    if (source) this.waitingOldFrames += sign;
  }

  private async start(entry: Entry<T>): Promise<void> {
    const { job } = entry;
    if (!job) return;
    if (job.replaceKey !== undefined) this.replaceable.delete(job.replaceKey);
    this.countWaiting(entry, -1);
    this.running++;
    const { signal } = (entry.controller = new AbortController());
    try {
      entry.outcome = { result: await job.start(signal, entry.source ?? this) };
    } catch (error) {
      entry.outcome = { error };
    }
    if (signal.aborted) return;
    this.running--;
    this.held++;
    this.deliver();
    pumpSoon();
  }

  private deliver(): void {
    for (let entry; (entry = this.arrivals.first) && (!entry.job || entry.outcome);) {
      this.arrivals.shift();
      if (!entry.outcome) continue;
      this.held--;
      this.end(entry, entry.outcome);
    }
  }

  private end(entry: Entry<T>, ending: Parameters<Job<T>['end']>[0]): void {
    const { job, source } = entry;
    entry.job = entry.outcome = undefined;
    if (source && entry.counts) source.framesAbroad--;
    job?.end(ending, source ?? this);
  }
}

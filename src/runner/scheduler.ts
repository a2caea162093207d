// Node-RED has no back-pressure, so it is made here. Each node has a lane. Pixels remember the lane
// where they were decoded or created, and that lane starts no new frame while enough of its earlier
// ones are still in any lane. A burst therefore waits where it came in, in its small, encoded form.
import { PixelwireError } from '../errors';
import { limitError, megabytes } from '../limits';
import { getSettings } from '../settings';
import { Fifo } from './fifo';
import { sourceOfFrame, type FrameSource } from './frame-sources';
import { JobQueue } from './queue';

type Ending<T> = { result: T } | { error: unknown } | { dropped: true };

export interface Job<T> {
  /** What it works on, to tell where a frame came from. */
  input: unknown;
  /** The memory that it holds while it waits. */
  bytes: number;
  /** A later job with the same key takes this one's place while it waits. */
  replaceKey?: string;
  /** `source` is the source of its input, or else its own lane. */
  start(signal: AbortSignal, source: FrameSource): Promise<T>;
  /** Asked when a result's turn has come. If it is outdated, the job starts again. */
  isOutdated?(result: T): boolean;
  /** Called exactly once. Results and errors come in the order of `add`, refusals and drops at once. */
  end(ending: Ending<T>, source: FrameSource): void;
}

interface Entry<T> extends Pick<Job<T>, 'bytes' | 'replaceKey'> {
  /** Gone once the job has ended, so that its message is freed. */
  job?: Job<T>;
  source?: FrameSource;
  /** There once it has started. */
  controller?: AbortController;
  /** There from when it has finished until its turn to end. */
  outcome?: Ending<T>;
}

/** A source with this many times its frames in flight is not holding back: a node multiplies them. */
const RUNAWAY_FACTOR = 4;

const lanesWithWork = new Set<Lane<unknown>>();
let isStartDue = false;

/** Enough of one source's frames to keep the workers and sharp's threads busy. */
function framesInFlight(): number {
  return Math.max(getSettings().workers, 2);
}

/** A job that can be replaced cannot pile up, so it does not hold back its source. */
function sourceHeldBackBy({ source, replaceKey }: Entry<unknown>): FrameSource | undefined {
  return replaceKey === undefined ? source : undefined;
}

function startJobsSoon(): void {
  if (isStartDue || lanesWithWork.size === 0) return;
  isStartDue = true;
  setImmediate(() => {
    isStartDue = false;
    for (const lane of lanesWithWork) lane.startJobs();
  });
}

function queueFullError(): PixelwireError {
  const problem = `more than ${megabytes(getSettings().maxQueueBytes)} of messages are waiting: slow the source down, or set "When busy" to latest`;
  return limitError(problem, 'maxQueueBytes');
}

export class Lane<T> implements FrameSource {
  framesUnderWay = 0;
  /** Every job in the order of `add`, which is the order of results. */
  private readonly arrivals = new Fifo<Entry<T>>();
  private readonly waiting = new JobQueue<Entry<T>>();
  /** Waiting jobs whose frames came from a lane. While there are any, holding back could deadlock a loop. */
  private waitingOldFrames = 0;
  private running = 0;
  /** Finished, and held until an earlier job is. */
  private held = 0;

  constructor(private readonly options: { oneAtATime?: boolean } = {}) {}

  add(job: Job<T>): void {
    const { bytes, replaceKey } = job;
    const entry: Entry<T> = { job, bytes, replaceKey, source: sourceOfFrame(job.input) };
    const heldBack = sourceHeldBackBy(entry);
    // A frame under way is bounded by its source, and refusing it would waste the work done on it.
    const isBounded = heldBack && heldBack.framesUnderWay < RUNAWAY_FACTOR * framesInFlight();
    if (!isBounded && !this.waiting.hasRoomFor(entry))
      return job.end({ error: queueFullError() }, this);

    if (heldBack) heldBack.framesUnderWay++;
    if (entry.source) this.waitingOldFrames++;
    this.arrivals.push(entry);
    const replaced = this.waiting.add(entry);
    if (replaced) {
      if (replaced.source) this.waitingOldFrames--;
      this.end(replaced, { dropped: true });
      this.endFinishedJobs();
    }
    lanesWithWork.add(this);
    startJobsSoon();
  }

  /** Ends every waiting and running job with `PW_ABORTED`, and tells how many there were. */
  abort(reason: string): number {
    this.waiting.clear();
    lanesWithWork.delete(this);
    this.waitingOldFrames = this.running = this.held = 0;
    const unended = this.arrivals.takeAll().filter(({ job }) => job);
    const error = new PixelwireError('PW_ABORTED', reason);
    for (const entry of unended) {
      entry.controller?.abort(error);
      this.end(entry, { error });
    }
    startJobsSoon();
    return unended.length;
  }

  /** Starts as many waiting jobs as it may. */
  startJobs(): void {
    for (let entry; this.mayStart() && (entry = this.waiting.takeFirst());) {
      if (entry.source) this.waitingOldFrames--;
      void this.run(entry);
    }
    if (this.waiting.isEmpty) lanesWithWork.delete(this);
  }

  private mayStart(): boolean {
    // One worker is left for the other lanes.
    const mostRunning = this.options.oneAtATime ? 1 : Math.max(1, getSettings().workers - 1);
    if (this.running >= mostRunning) return false;
    // Held results wait for this very job when it is the oldest, so they must not block it.
    const held = this.arrivals.first?.controller ? this.held : 0;
    const underWay = this.waitingOldFrames > 0 ? 0 : this.framesUnderWay;
    return this.running + held + underWay < framesInFlight();
  }

  private async run(entry: Entry<T>): Promise<void> {
    const { job, source } = entry;
    if (!job) return;
    entry.outcome = undefined;
    this.running++;
    const { signal } = (entry.controller = new AbortController());
    try {
      entry.outcome = { result: await job.start(signal, source ?? this) };
    } catch (error) {
      entry.outcome = { error };
    }
    if (signal.aborted) return;
    this.running--;
    this.held++;
    this.endFinishedJobs();
    startJobsSoon();
  }

  /** Goes through the oldest jobs, past the dropped ones, up to one that has not finished. */
  private endFinishedJobs(): void {
    for (let entry; (entry = this.arrivals.first) && (!entry.job || entry.outcome);) {
      const { job, outcome } = entry;
      if (outcome) this.held--;
      if (outcome && 'result' in outcome && job?.isOutdated?.(outcome.result))
        return void this.run(entry);
      this.arrivals.shift();
      if (outcome) this.end(entry, outcome);
    }
  }

  private end(entry: Entry<T>, ending: Ending<T>): void {
    const { job, source } = entry;
    entry.job = entry.outcome = undefined;
    const heldBack = sourceHeldBackBy(entry);
    if (heldBack) heldBack.framesUnderWay--;
    job?.end(ending, source ?? this);
  }
}

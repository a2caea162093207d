import { PixelwireError, throwIfAborted } from '../../src/errors';
import type { JobOptions } from '../../src/runner/pool';

const MOST_WAITING = 32;
const TIME_LIMIT_SECONDS = 10;
/** All previews together count as one source on the workers, so they cannot shut out the real ones. */
const PREVIEW_SOURCE = Symbol('previews');

/** Runs previews one at a time, each for a limited time. */
export class PreviewQueue {
  private readonly jobs = new Map<unknown, AbortController>();
  private waiting = 0;
  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly seconds = TIME_LIMIT_SECONDS) {}

  /** A later job with the same key aborts this one, and so does `controller`. */
  async add<T>(
    key: unknown,
    controller: AbortController,
    work: (options: JobOptions) => Promise<T>,
  ): Promise<T> {
    this.jobs.get(key)?.abort(new PixelwireError('PW_ABORTED', 'a newer preview took its place'));
    if (this.waiting >= MOST_WAITING)
      throw new PixelwireError('PW_LIMIT', 'too many previews are waiting; try again in a moment');
    this.jobs.set(key, controller);
    this.waiting++;
    const result = this.last.then(() => this.runTimed(controller, work));
    // It must not hold on to the result.
    this.last = result.then(
      () => undefined,
      () => undefined,
    );
    try {
      return await result;
    } finally {
      this.waiting--;
      if (this.jobs.get(key) === controller) this.jobs.delete(key);
    }
  }

  private async runTimed<T>(
    controller: AbortController,
    work: (options: JobOptions) => Promise<T>,
  ): Promise<T> {
    const { signal } = controller;
    throwIfAborted(signal);
    const problem = `a preview may take ${this.seconds} s, and this took longer; the deployed node has more time`;
    const expire = (): void => controller.abort(new PixelwireError('PW_LIMIT', problem));
    const timer = setTimeout(expire, this.seconds * 1000);
    try {
      return await work({ signal, source: PREVIEW_SOURCE });
    } finally {
      clearTimeout(timer);
    }
  }
}

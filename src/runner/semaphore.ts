import { abortError, throwIfAborted } from '../errors';

interface Waiter {
  source: unknown;
  admit(): void;
}

/**
 * Shares some threads between sources of frames. The source that holds the fewest goes first, and the
 * last free one goes only to a source that holds none, so that a slow one cannot shut out the others.
 */
export class FairSemaphore {
  private readonly held = new Map<unknown, number>();
  private readonly waiters = new Map<unknown, Set<Waiter>>();
  private taken = 0;

  constructor(private readonly capacity: () => number) {}

  get isIdle(): boolean {
    return this.taken === 0 && this.waiters.size === 0;
  }

  async take(source: unknown, signal?: AbortSignal): Promise<void> {
    throwIfAborted(signal);
    await new Promise<void>((resolve, reject) => {
      const leave = (): void => {
        this.dequeue(waiter);
        if (signal) reject(abortError(signal));
      };
      const waiter: Waiter = {
        source,
        admit() {
          signal?.removeEventListener('abort', leave);
          resolve();
        },
      };
      signal?.addEventListener('abort', leave, { once: true });
      this.waiters.set(source, (this.waiters.get(source) ?? new Set<Waiter>()).add(waiter));
      this.admitNext();
    });
  }

  release(source: unknown): void {
    this.taken--;
    if (this.heldBy(source) > 1) this.held.set(source, this.heldBy(source) - 1);
    else this.held.delete(source);
    this.admitNext();
  }

  private heldBy(source: unknown): number {
    return this.held.get(source) ?? 0;
  }

  private dequeue(waiter: Waiter): void {
    const queue = this.waiters.get(waiter.source);
    queue?.delete(waiter);
    // Putting the source last makes equals take turns.
    this.waiters.delete(waiter.source);
    if (queue?.size) this.waiters.set(waiter.source, queue);
  }

  private admitNext(): void {
    while (this.waiters.size > 0) {
      const [source, [waiter]] = [...this.waiters].reduce((a, b) =>
        this.heldBy(b[0]) < this.heldBy(a[0]) ? b : a,
      );
      const free = this.capacity() - this.taken;
      if (free < (this.heldBy(source) === 0 ? 1 : 2)) return;
      this.dequeue(waiter);
      this.taken++;
      this.held.set(source, this.heldBy(source) + 1);
      waiter.admit();
    }
  }
}

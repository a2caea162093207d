import { abortError, throwIfAborted } from '../errors';
import { getSettings } from '../settings';

interface Waiter {
  flow: unknown;
  admit(): void;
}

/**
 * Shares the workers between flows: the flow that holds the fewest goes first, and the last free
 * one goes only to a flow that holds none, so that a slow flow cannot shut out the others.
 */
export class Seats {
  private readonly held = new Map<unknown, number>();
  private readonly waiters = new Map<unknown, Set<Waiter>>();
  private taken = 0;

  get isIdle(): boolean {
    return this.taken === 0 && this.waiters.size === 0;
  }

  async take(flow: unknown, signal?: AbortSignal): Promise<void> {
    throwIfAborted(signal);
    await new Promise<void>((resolve, reject) => {
      const leave = (): void => {
        this.dequeue(waiter);
        if (signal) reject(abortError(signal));
      };
      const waiter: Waiter = {
        flow,
        admit() {
          signal?.removeEventListener('abort', leave);
          resolve();
        },
      };
      signal?.addEventListener('abort', leave, { once: true });
      this.waiters.set(flow, (this.waiters.get(flow) ?? new Set<Waiter>()).add(waiter));
      this.admitNext();
    });
  }

  release(flow: unknown): void {
    this.taken--;
    if (this.heldBy(flow) > 1) this.held.set(flow, this.heldBy(flow) - 1);
    else this.held.delete(flow);
    this.admitNext();
  }

  private heldBy(flow: unknown): number {
    return this.held.get(flow) ?? 0;
  }

  private dequeue(waiter: Waiter): void {
    const line = this.waiters.get(waiter.flow);
    line?.delete(waiter);
    // Putting the flow last makes equals take turns.
    this.waiters.delete(waiter.flow);
    if (line?.size) this.waiters.set(waiter.flow, line);
  }

  private admitNext(): void {
    while (this.waiters.size > 0) {
      const [flow, [waiter]] = [...this.waiters].reduce((a, b) =>
        this.heldBy(b[0]) < this.heldBy(a[0]) ? b : a,
      );
      const free = getSettings().workers - this.taken;
      if (free < (this.heldBy(flow) === 0 ? 1 : 2)) return;
      this.dequeue(waiter);
      this.taken++;
      this.held.set(flow, this.heldBy(flow) + 1);
      waiter.admit();
    }
  }
}

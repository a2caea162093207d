import { getSettings } from '../settings';
import { Fifo } from './fifo';

interface Waiter {
  /** The memory that it holds while it waits. */
  readonly bytes: number;
  /** A later waiter with the same key takes this one's place. */
  readonly replaceKey?: string;
}

/** A newer frame inherits the place of the one it replaces, or one busy topic could starve the rest. */
interface Place<W> {
  waiter: W;
}

/** However full the other queues are, each may hold this part of `maxQueueBytes`. */
const GUARANTEED_SHARE = 1 / 16;

let bytesInAllQueues = 0;

/** What the waiting messages of all nodes hold. */
export function waitingBytes(): number {
  return bytesInAllQueues;
}

/** One lane's jobs that have not started, and the memory that they hold. */
export class JobQueue<W extends Waiter> {
  private readonly places = new Fifo<Place<W>>();
  private readonly replaceable = new Map<string, Place<W>>();
  private bytes = 0;

  get isEmpty(): boolean {
    return !this.places.first;
  }

  /** An empty queue takes a waiter of any size, and one that replaces another always fits. */
  hasRoomFor(waiter: Waiter): boolean {
    if (this.isEmpty || this.placeToInherit(waiter)) return true;
    const { maxQueueBytes } = getSettings();
    return (
      bytesInAllQueues + waiter.bytes <= maxQueueBytes ||
      this.bytes + waiter.bytes <= maxQueueBytes * GUARANTEED_SHARE
    );
  }

  /** Gives the waiter that it replaced, if any. */
  add(waiter: W): W | undefined {
    this.count(waiter.bytes);
    const inherited = this.placeToInherit(waiter);
    if (inherited) {
      const replaced = inherited.waiter;
      inherited.waiter = waiter;
      this.count(-replaced.bytes);
      return replaced;
    }
    const place = { waiter };
    this.places.push(place);
    if (waiter.replaceKey !== undefined) this.replaceable.set(waiter.replaceKey, place);
    return undefined;
  }

  takeFirst(): W | undefined {
    const waiter = this.places.shift()?.waiter;
    if (!waiter) return undefined;
    if (waiter.replaceKey !== undefined) this.replaceable.delete(waiter.replaceKey);
    this.count(-waiter.bytes);
    return waiter;
  }

  clear(): void {
    this.places.takeAll();
    this.replaceable.clear();
    this.count(-this.bytes);
  }

  private placeToInherit({ replaceKey }: Waiter): Place<W> | undefined {
    return replaceKey === undefined ? undefined : this.replaceable.get(replaceKey);
  }

  private count(bytes: number): void {
    this.bytes += bytes;
    bytesInAllQueues += bytes;
  }
}

interface Link<T> {
  item: T;
  next?: Link<T>;
}

/** A queue that stays quick when it is long, as `Array.shift` does not. */
export class Fifo<T> {
  private head?: Link<T>;
  private tail?: Link<T>;

  get first(): T | undefined {
    return this.head?.item;
  }

  push(item: T): void {
    const link = { item };
    if (this.tail) this.tail.next = link;
    else this.head = link;
    this.tail = link;
  }

  shift(): T | undefined {
    const link = this.head;
    if (!link) return undefined;
    this.head = link.next;
    if (!this.head) this.tail = undefined;
    // A dead link in the old generation would keep every later one alive until a full collection.
    link.next = undefined;
    return link.item;
  }

  /** Empties it, and gives what it held. */
  takeAll(): T[] {
    const items: T[] = [];
    for (let item; (item = this.shift()) !== undefined;) items.push(item);
    return items;
  }
}

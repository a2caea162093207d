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
    const item = this.first;
    this.head = this.head?.next;
    if (!this.head) this.tail = undefined;
    return item;
  }
}

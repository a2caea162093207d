import { slotOf } from './packed-color';

/** Distinct colours in the order in which they were first seen. It takes no more than `capacity`. */
export class ColorList {
  size = 0;
  readonly colors: Int32Array;
  /** Open addressing. A slot holds 1 + the colour's place in `colors`, or 0. */
  private readonly slots: Int32Array;
  private readonly shift: number;

  constructor(capacity: number) {
    this.colors = new Int32Array(capacity);
    this.shift = Math.clz32(capacity + (capacity >> 1));
    this.slots = new Int32Array(2 ** (32 - this.shift));
  }

  /** The colour's place in `colors`. A new colour is added at the end. */
  placeOf(color: number): number {
    const { slots, colors } = this;
    let slot = slotOf(color, this.shift);
    for (let place; (place = slots[slot] - 1) >= 0; slot = (slot + 1) & (slots.length - 1))
      if (colors[place] === color) return place;
    colors[this.size] = color;
    slots[slot] = ++this.size;
    return this.size - 1;
  }
}

import { colorAt, slotOf } from './packed-color';

/** Distinct colours, and how many pixels each stands for. */
export interface WeightedColors {
  colors: Int32Array;
  weights: Uint32Array;
}

/** An image with fewer colours than this is counted in full. */
const COUNTED_COLORS = 1024;
/** More would gain a palette of 256 colours under 0.1 dB. */
const SAMPLED_PIXELS = 65536;

class ColorTally {
  size = 0;
  readonly colors: Int32Array;
  readonly weights: Uint32Array;
  /** Open addressing. A slot holds 1 + the colour's place in `colors`, or 0. */
  private readonly slots: Int32Array;
  private readonly shift: number;

  constructor(capacity: number) {
    this.colors = new Int32Array(capacity);
    this.weights = new Uint32Array(capacity);
    this.shift = Math.clz32(capacity + (capacity >> 1));
    this.slots = new Int32Array(2 ** (32 - this.shift));
  }

  add(color: number, weight: number): void {
    const { slots, colors } = this;
    let slot = slotOf(color, this.shift);
    while (slots[slot] !== 0 && colors[slots[slot] - 1] !== color)
      slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] === 0) {
      colors[this.size] = color;
      slots[slot] = ++this.size;
    }
    this.weights[slots[slot] - 1] += weight;
  }
}

/**
 * `count` distinct places out of `total`, one from each of as many equal runs; or all, if there are no
 * more. The place within the run varies, so that no pattern in an image falls in step with the choice.
 */
export function spreadPlaces(total: number, count: number): Uint32Array {
  const places = new Uint32Array(Math.min(total, count));
  for (let i = 0, start = 0; i < places.length; i++) {
    const end = Math.floor(((i + 1) * total) / places.length);
    places[i] = start + (slotOf(Math.imul(i, i), 16) * (end - start)) / 65536;
    start = end;
  }
  return places;
}

/** Counts pixels from the top until there are too many colours. Says whether it reached the end. */
function countAll(rgb: Uint8Array, tally: ColorTally): boolean {
  const pixels = rgb.length / 3;
  let next = 0;
  while (next < pixels && tally.size < COUNTED_COLORS) tally.add(colorAt(rgb, next++), 1);
  return next === pixels;
}

/** The colours to choose a palette from: all of them if they are few, or else a fair sample. */
export function sampleColors(rgb: Uint8Array): WeightedColors {
  const pixels = rgb.length / 3;
  const tally = new ColorTally(Math.min(pixels, COUNTED_COLORS + SAMPLED_PIXELS));
  if (!countAll(rgb, tally)) {
    const chosen = spreadPlaces(pixels, SAMPLED_PIXELS);
    // The colours seen so far stay, as one pixel each, so that there are enough to fill a palette.
    tally.weights.fill(chosen.length < pixels ? 1 : 0, 0, tally.size);
    const weight = Math.round(pixels / chosen.length);
    for (let i = 0; i < chosen.length; i++) tally.add(colorAt(rgb, chosen[i]), weight);
  }
  return {
    colors: tally.colors.subarray(0, tally.size),
    weights: tally.weights.subarray(0, tally.size),
  };
}

import { colorAt, slotOf } from './packed-color';

/** Distinct colours, and how many pixels each stands for. */
export interface WeightedColors {
  colors: Int32Array;
  weights: Uint32Array;
}

/** An image with fewer colours than this is counted in full. */
const COUNTED_COLORS = 4096;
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
 * One pixel out of each run of equal length, or all if there are no more than `count`. Its place in
 * the run varies, so that no pattern in the image falls in step with the choice.
 */
export function spreadPixels(pixels: number, count: number): Uint32Array {
  const chosen = new Uint32Array(Math.min(pixels, count));
  const run = pixels / chosen.length;
  for (let i = 0; i < chosen.length; i++)
    chosen[i] = (i + slotOf(Math.imul(i, i), 16) / 65536) * run;
  return chosen;
}

/** Counts pixels from the top until there are too many colours. Says whether it reached the end. */
function countAll(rgb: Uint8Array, tally: ColorTally): boolean {
  const pixels = rgb.length / 3;
  let next = 0;
  while (next < pixels && tally.size < COUNTED_COLORS) {
    const [start, color] = [next, colorAt(rgb, next)];
    do next++;
    while (next < pixels && colorAt(rgb, next) === color);
    tally.add(color, next - start);
  }
  return next === pixels;
}

/** The colours to choose a palette from: all of them if they are few, or else a fair sample. */
export function sampleColors(rgb: Uint8Array): WeightedColors {
  const pixels = rgb.length / 3;
  const tally = new ColorTally(Math.min(pixels, COUNTED_COLORS + SAMPLED_PIXELS));
  if (!countAll(rgb, tally)) {
    const chosen = spreadPixels(pixels, SAMPLED_PIXELS);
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

import { ColorList } from './color-list';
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
function countAll(rgb: Uint8Array, list: ColorList, weights: Uint32Array): boolean {
  const pixels = rgb.length / 3;
  let next = 0;
  while (next < pixels && list.size < COUNTED_COLORS) weights[list.placeOf(colorAt(rgb, next++))]++;
  return next === pixels;
}

/** The colours to choose a palette from: all of them if they are few, or else a fair sample. */
export function sampleColors(rgb: Uint8Array): WeightedColors {
  const pixels = rgb.length / 3;
  const list = new ColorList(Math.min(pixels, COUNTED_COLORS + SAMPLED_PIXELS));
  const weights = new Uint32Array(list.colors.length);
  if (!countAll(rgb, list, weights)) {
    const chosen = spreadPlaces(pixels, SAMPLED_PIXELS);
    // The colours seen so far stay, as one pixel each, so that there are enough to fill a palette.
    weights.fill(chosen.length < pixels ? 1 : 0, 0, list.size);
    const weight = Math.round(pixels / chosen.length);
    for (let i = 0; i < chosen.length; i++)
      weights[list.placeOf(colorAt(rgb, chosen[i]))] += weight;
  }
  return { colors: list.colors.subarray(0, list.size), weights: weights.subarray(0, list.size) };
}

// A colour as the eye sorts it: lightness, and a point in the plane of hues.
import { unpackColor } from '../packed-color';

/** Linear in R, G and B, so that a mix of colours lies at the mean of their vectors. */
export type Vector = readonly [lightness: number, redness: number, greenness: number];

/** A colour whose channels differ by no more than this counts as gray. JPEG noise is about as large. */
export const GRAY_SPREAD = 8;

/** Gray has no redness and no greenness. The six pure hues lie evenly on a circle of radius 255. */
export function vectorOf(red: number, green: number, blue: number): Vector {
  return [
    0.3 * red + 0.59 * green + 0.11 * blue,
    red - (green + blue) / 2,
    (Math.sqrt(3) / 2) * (green - blue),
  ];
}

export function spreadOf(red: number, green: number, blue: number): number {
  return Math.max(red, green, blue) - Math.min(red, green, blue);
}

/**
 * The entries that a gray pixel may take. They are the palette's grays if those reach from dark to
 * light, and else all entries.
 */
export function entriesForGray(palette: readonly number[]): number[] {
  const all = palette.map((_, index) => index);
  const grays = all.filter((index) => spreadOf(...unpackColor(palette[index])) <= GRAY_SPREAD);
  const levels = grays.map((index) => palette[index] & 255);
  return Math.min(...levels) < 64 && Math.max(...levels) > 191 ? grays : all;
}

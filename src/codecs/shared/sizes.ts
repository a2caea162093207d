// The sizes that a file may claim, and that a format can hold.
import type { Size } from '../../image/pixel-image';
import { damaged, unsupported } from '../codec';

/** A canvas of up to this many pixels may be mostly blank, as in a sprite or an animation. */
export const MAX_BLANK_PIXELS = 2 ** 24;

/**
 * For formats that can leave pixels out, so that a few bytes could claim a canvas of any size:
 * refuses a large one that is more than the file could fill at its densest.
 */
export function checkFillable(format: string, { width, height }: Size, mostPixels: number): void {
  if (width * height <= Math.max(MAX_BLANK_PIXELS, mostPixels)) return;
  throw damaged(format, `it is far too short for its size of ${width}×${height}`);
}

/** Refuses to save a picture whose size does not fit the format's header. */
export function checkSides(format: string, { width, height }: Size, maxSide: number): void {
  if (width <= maxSide && height <= maxSide) return;
  throw unsupported(
    `saving ${width}×${height} pixels as ${format}`,
    `a side can have at most ${maxSide} pixels, so scale the image down or save it as PNG`,
  );
}

// The pixels of each glyph, kept for the next time that it is drawn.
import type { Font } from '../fonts/font-set';
import { hintedOutline } from '../fonts/hinting';
import { areaOf, contoursOf, coverageOf } from '../outline';
import type { Stamp } from '../painter';
import { emojiStamp, inOneColor } from './emoji';
import { oneBitCoverageOf } from './one-bit';

/** How glyphs are turned into pixels. */
export interface Rendering {
  fontSize: number;
  antialias: boolean;
}

/** An antialiased glyph starts at one of this many places within a pixel. */
export const PHASES = 4;
/** Font sizes count in these parts of a pixel. */
export const SIZE_STEPS = 64;
/** Above this size, a pixel more or less on a stem no longer shows. */
const MAX_HINTED_SIZE = 72;
/** A made-up bold is thicker by this share of the font size. */
const THICKENING = 1 / 24;
/** No real glyph is this many font sizes wide or high. */
const MAX_EXTENT = 8;
/** Outlining one glyph takes about as long as painting this many pixels. */
const OUTLINE_COST = 1000;
const MAX_CACHED_BYTES = 4e6;
const BYTES_PER_ENTRY = 300;
const BLANK: Stamp = { left: 0, top: 0, width: 0, height: 0, coverage: new Uint8Array() };

/** By the font and its rendering, and then by the glyph and its phase. */
const cache = new Map<number, Map<number, Stamp>>();
let cachedBytes = 0;

/** The pixels that a made-up bold adds to the width of a glyph. */
export function thickeningOf({ isThickened }: Font, fontSize: number): number {
  return isThickened ? Math.max(Math.round(THICKENING * fontSize), 1) : 0;
}

/** The sides of a stamp then tell where its ink starts and ends. */
function withoutBlankColumns(stamp: Stamp): Stamp {
  const { left, width, coverage } = stamp;
  let [first, last] = [width, -1];
  for (let i = 0; i < coverage.length; i++) {
    if (coverage[i] === 0) continue;
    first = Math.min(first, i % width);
    last = Math.max(last, i % width);
  }
  if (last < 0) return BLANK;
  const kept = last + 1 - first;
  const narrow = new Uint8Array(kept * stamp.height);
  for (let row = 0; row < stamp.height; row++)
    narrow.set(coverage.subarray(row * width + first, row * width + last + 1), row * kept);
  return { ...stamp, left: left + first, width: kept, coverage: narrow };
}

function thicken(stamp: Stamp, extra: number): Stamp {
  const width = stamp.width + extra;
  const coverage = new Uint8Array(width * stamp.height);
  stamp.coverage.forEach((value, i) => {
    const start = i + extra * Math.floor(i / stamp.width);
    for (let to = start; value > 0 && to <= start + extra; to++)
      coverage[to] = Math.max(coverage[to], value);
  });
  return { ...stamp, width, coverage };
}

function render(font: Font, id: number, { fontSize, antialias }: Rendering, phase: number): Stamp {
  const { face } = font;
  const emoji = emojiStamp(face, id, fontSize);
  if (emoji) return antialias ? emoji : inOneColor(emoji);
  const hinted = !antialias && fontSize <= MAX_HINTED_SIZE && hintedOutline(font, id, fontSize);
  const contours = hinted
    ? contoursOf(hinted, [0, 0], 1)
    : contoursOf(face.outlineOf(id), [phase / PHASES, 0], fontSize / face.unitsPerEm);
  if (contours.length === 0) return BLANK;
  const area = areaOf(contours);
  if (Math.max(area.width, area.height) > MAX_EXTENT * fontSize) return BLANK;
  let coverage: Uint8Array;
  if (antialias) {
    const shares = coverageOf(contours, area);
    coverage = new Uint8Array(shares.length);
    for (let i = 0; i < shares.length; i++) coverage[i] = 255 * shares[i] + 0.5;
  } else {
    coverage = oneBitCoverageOf(contours, area);
  }
  const stamp = withoutBlankColumns({ ...area, coverage });
  return font.isThickened ? thicken(stamp, thickeningOf(font, fontSize)) : stamp;
}

/** Its place counts from the glyph's origin on the baseline. `spend` is told the work of a new one. */
export function stampOf(
  font: Font,
  id: number,
  rendering: Rendering,
  phase: number,
  spend: (pixels: number) => void,
): Stamp {
  const { fontSize, antialias } = rendering;
  // The largest size has fewer than 2 ** 16 steps.
  const style =
    ((font.face.key * 2 ** 16 + SIZE_STEPS * fontSize) * 2 + Number(antialias)) * 2 +
    Number(font.isThickened);
  const key = id * PHASES + phase;
  let stamp = cache.get(style)?.get(key);
  if (stamp) return stamp;
  stamp = render(font, id, rendering, phase);
  const bytes = stamp.coverage.length + (stamp.colors?.length ?? 0) + BYTES_PER_ENTRY;
  spend(OUTLINE_COST + bytes);
  if ((cachedBytes += bytes) > MAX_CACHED_BYTES) {
    cache.clear();
    cachedBytes = bytes;
  }
  cache.set(style, (cache.get(style) ?? new Map()).set(key, stamp));
  return stamp;
}

// Sets one line of text: which glyphs it has, and where they stand.
import type { Font, FontStack } from '../fonts/font-set';
import { stampOf, thickeningOf, type Rendering } from './glyphs';
import { runsOf } from './runs';

export interface PlacedGlyph {
  font: Font;
  id: number;
  /** Where its characters start in the line's text. */
  index: number;
  /** From the line's start on the baseline, in pixels. */
  x: number;
  y: number;
  advance: number;
}

export interface Line {
  /** From left to right. */
  glyphs: PlacedGlyph[];
  width: number;
  isRightToLeft: boolean;
}

export interface Typesetting extends Rendering {
  fonts: FontStack;
  /** Counts work, in pixels painted. */
  spend(pixels: number): void;
}

/** Setting one character takes about as long as painting this many pixels. */
const CHARACTER_COST = 50;
/** Up to this size, rounding to whole pixels can close the gap between two letters. */
const MAX_CROWDED_SIZE = 20;
/** Letters with a gap of this many font sizes between them are not meant to touch. */
const LEAST_GAP = 0.06;

/** The first column of a glyph's ink, and the first after it. A blank glyph has none. */
export function inkOf(glyph: PlacedGlyph, setting: Typesetting): [number, number] | undefined {
  const { left, width } = stampOf(glyph.font, glyph.id, setting, 0, setting.spend);
  return width === 0 ? undefined : [glyph.x + left, glyph.x + left + width];
}

/** The pixels to move a glyph by, so that it stays clear of the one before it. */
function clearance(before: PlacedGlyph, glyph: PlacedGlyph, setting: Typesetting): number {
  const [inkBefore, ink] = [inkOf(before, setting), inkOf(glyph, setting)];
  if (!inkBefore || !ink || ink[0] > inkBefore[1] || before.font !== glyph.font) return 0;
  const { face } = glyph.font;
  const gap =
    face.advanceOf(before.id) - face.boundsOf(before.id).right + face.boundsOf(glyph.id).left;
  const isKerned =
    before.advance < Math.round((face.advanceOf(before.id) * setting.fontSize) / face.unitsPerEm);
  return gap >= LEAST_GAP * face.unitsPerEm && !isKerned ? 1 : 0;
}

export function setLine(text: string, isRightToLeft: boolean, setting: Typesetting): Line {
  const { fonts, fontSize, antialias } = setting;
  setting.spend(CHARACTER_COST * (text.length + 1));
  const isCrowded = !antialias && fontSize <= MAX_CROWDED_SIZE;
  const glyphs: PlacedGlyph[] = [];
  let before: PlacedGlyph | undefined;
  let width = 0;
  for (const run of runsOf(text, fonts, isRightToLeft)) {
    const { font } = run;
    const scale = fontSize / font.face.unitsPerEm;
    const toPixels = (units: number): number =>
      antialias ? units * scale : Math.round(units * scale);
    for (const { id, index, advance, offsetX, offsetY } of font.face.shape(text, run)) {
      // Kerning is rounded apart, so that a letter is equally wide beside most others.
      const plain = antialias ? advance : font.face.advanceOf(id);
      const step = toPixels(plain) + toPixels(advance - plain);
      const glyph = {
        font,
        id,
        index,
        x: width + toPixels(offsetX),
        y: -Math.round(offsetY * scale),
        advance: advance === 0 ? 0 : step + thickeningOf(font, fontSize),
      };
      if (isCrowded && advance > 0) {
        const shift = before ? clearance(before, glyph, setting) : 0;
        if (before) before.advance += shift;
        glyph.x += shift;
        width += shift;
        before = glyph;
      }
      glyphs.push(glyph);
      width += glyph.advance;
    }
  }
  return { glyphs, width, isRightToLeft };
}

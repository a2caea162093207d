import type { Size } from '../../../image/pixel-image';
import type { Color, Point, Rectangle } from '../../../params';
import { loadFont, type Glyph } from './font';
import { areaOf, contoursOf, coverageOf } from './outline';
import type { Painter } from './painter';

/** What follows is cut off. */
export const MAX_TEXT_LENGTH = 10000;
/** The margins around a text, in font sizes. */
const PADDING_X = 0.3;
const PADDING_Y = 0.1;
/** Laying out or outlining one glyph takes about as long as painting this many pixels. */
const LAYOUT_COST = 20;
const OUTLINE_COST = 1000;

interface Line {
  /** Each with its distance from the line's start, in pixels. */
  glyphs: { glyph: Glyph; x: number }[];
  width: number;
}

/** Text, laid out. Its size is in whole pixels and includes the margins. */
export interface TextBlock extends Size {
  lines: Line[];
  fontSize: number;
}

function metricsAt(fontSize: number): { scale: number; ascent: number; lineHeight: number } {
  const { unitsPerEm, ascender, descender } = loadFont();
  const scale = fontSize / unitsPerEm;
  // Whole pixels keep the baseline sharp.
  const [ascent, descent] = [Math.round(ascender * scale), Math.round(-descender * scale)];
  return { scale, ascent, lineHeight: ascent + descent };
}

function layOutLine(text: string, scale: number): Line {
  const font = loadFont();
  const line: Line = { glyphs: [], width: 0 };
  for (const character of text) {
    const glyph = font.charToGlyph(character);
    const previous = line.glyphs.at(-1);
    if (previous) line.width += scale * font.getKerningValue(previous.glyph, glyph);
    line.glyphs.push({ glyph, x: line.width });
    line.width += scale * glyph.advanceWidth;
  }
  return line;
}

export function layOutText(painter: Painter, whole: string, fontSize: number): TextBlock {
  const text = whole.slice(0, MAX_TEXT_LENGTH);
  painter.spend(LAYOUT_COST * text.length);
  const { scale, lineHeight } = metricsAt(fontSize);
  const lines = text
    .normalize('NFC')
    .trimEnd()
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/\p{Zs}|\t/gu, ' ').replace(/[\p{Cc}\p{Cf}\p{Mn}]/gu, ''))
    .map((line) => layOutLine(line, scale));
  const widest = Math.max(...lines.map(({ width }) => width));
  return {
    lines,
    fontSize,
    width: Math.ceil(widest) + 2 * Math.round(PADDING_X * fontSize),
    height: lines.length * lineHeight + 2 * Math.round(PADDING_Y * fontSize),
  };
}

function drawGlyph(
  painter: Painter,
  glyph: Glyph,
  origin: Point,
  scale: number,
  color: Color,
): void {
  const contours = contoursOf(glyph.path.commands, origin, scale);
  if (contours.length === 0) return;
  const area = areaOf(contours);
  painter.spend(OUTLINE_COST);
  if (!painter.shows(area)) return;
  painter.spend(area.width * area.height);
  const coverage = coverageOf(contours, area);
  painter.fill(area, color, (x, y) => coverage[(y - area.top) * area.width + x - area.left]);
}

/** Draws the block on a plate of the `background` colour, with its corner at `left`, `top`. */
export function drawText(
  painter: Painter,
  { lines, fontSize, width, height }: TextBlock,
  { left, top }: Pick<Rectangle, 'left' | 'top'>,
  { color, background }: { color: Color; background: Color },
): void {
  const { scale, ascent, lineHeight } = metricsAt(fontSize);
  painter.fill({ left, top, width, height }, background);
  lines.forEach(({ glyphs }, row) => {
    const baseline = top + Math.round(PADDING_Y * fontSize) + row * lineHeight + ascent;
    for (const { glyph, x } of glyphs) {
      const start = left + Math.round(PADDING_X * fontSize) + x;
      // No glyph reaches further, so one outside this needs no outline.
      const reach = {
        left: start - fontSize,
        top: baseline - 2 * fontSize,
        width: 3 * fontSize,
        height: 3 * fontSize,
      };
      if (painter.shows(reach)) drawGlyph(painter, glyph, [start, baseline], scale, color);
    }
  });
}

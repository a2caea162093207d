import { readFileSync } from 'node:fs';
import { join } from 'node:path';

// opentype.js ships no types. These are the parts in use, in font units with y upwards.

/** A TrueType outline has only straight and quadratic pieces. */
export type PathCommand =
  | { type: 'M' | 'L'; x: number; y: number }
  | { type: 'Q'; x1: number; y1: number; x: number; y: number }
  | { type: 'Z' };

export interface Glyph {
  advanceWidth: number;
  path: { commands: PathCommand[] };
}

export interface Font {
  unitsPerEm: number;
  ascender: number;
  descender: number;
  /** A character that the font lacks gets an empty box. */
  charToGlyph(character: string): Glyph;
  getKerningValue(left: Glyph, right: Glyph): number;
}

const FONT_FILE = join(__dirname, '../../../../../assets/fonts/DejaVuSans-subset.ttf');

let font: Font | undefined;

/** The library and the font are loaded when the first text is drawn. */
export function loadFont(): Font {
  if (font) return font;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- kept out of Node-RED's start
  const opentype = require('opentype.js') as { parse(file: ArrayBuffer): Font };
  return (font = opentype.parse(new Uint8Array(readFileSync(FONT_FILE)).buffer));
}

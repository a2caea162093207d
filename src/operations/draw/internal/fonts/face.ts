// One typeface of a font file, at one weight. Lengths are in font units, with y upwards.
import type { Color } from '../../../../params';
import { harfBuzz, tagOf, type PathCommand } from './harfbuzz';

export interface ShapedGlyph {
  id: number;
  /** Where its characters start in the text. */
  index: number;
  advance: number;
  offsetX: number;
  offsetY: number;
}

/** A part of a line with one font, script and direction. */
export interface Span {
  start: number;
  end: number;
  isRightToLeft: boolean;
}

export const WEIGHTS = { regular: 400, bold: 700 };

const NAME_IDS = { family: 1, full: 4, typographicFamily: 16 };
const DIRECTIONS = { leftToRight: 4, rightToLeft: 5 };
const REMOVE_DEFAULT_IGNORABLES = 8;
/** The integers in an `hb_glyph_info_t`, and in an `hb_glyph_position_t`. */
const RECORD = 5;
const MAX_NAME_LENGTH = 200;
const MAX_LAYERS = 256;
const MAX_AXES = 64;
const AXIS_RECORD = 8;
const TEXT_COLOR_INDEX = 0xffff;
const KEYCAP = 0x20e3;

let sharedBuffer: number | undefined;
let nextKey = 0;

export class Face {
  /** Tells faces apart in caches. */
  readonly key = nextKey++;
  readonly family: string;
  /** All that people may call it. */
  readonly names: string[];
  readonly weight: number;
  readonly isItalic: boolean;
  /** Its weight can be chosen freely. */
  readonly isVariable: boolean;
  readonly unitsPerEm: number;
  readonly ascender: number;
  readonly descender: number;
  /** Emoji fonts have digits and a space too, but only as parts of emoji. */
  readonly isEmoji: boolean;
  private readonly hb = harfBuzz();
  private readonly face: number;
  private readonly font: number;

  /** `weight` applies to a variable font. */
  constructor(
    blob: number,
    readonly index: number,
    weight: number,
  ) {
    const { hb } = this;
    const { c, scratch } = hb;
    this.face = c.hb_face_create(blob, index);
    this.font = c.hb_font_create(this.face);
    this.unitsPerEm = c.hb_face_get_upem(this.face);
    const { family, full, typographicFamily } = NAME_IDS;
    this.names = [typographicFamily, family, full].map((id) => this.name(id)).filter(Boolean);
    this.family = this.names[0] ?? '';
    this.isVariable = this.hasWeightAxis();
    if (this.isVariable) {
      hb.bytes(scratch, 4).writeInt32LE(tagOf('wght'));
      hb.bytes(scratch + 4, 4).writeFloatLE(weight);
      c.hb_font_set_variations(this.font, scratch, 1);
    }
    const os2 = this.table('OS/2');
    const hasStyle = os2.length >= 64;
    this.weight = hasStyle && !this.isVariable ? os2.readUInt16BE(4) : weight;
    this.isItalic = hasStyle && (os2.readUInt16BE(62) & 1) === 1;
    c.hb_font_get_h_extents(this.font, scratch);
    [this.ascender, this.descender] = hb.integers(scratch, 2);
    this.isEmoji = !this.has('A'.charCodeAt(0)) && this.has(KEYCAP);
  }

  has(codePoint: number): boolean {
    return this.hb.c.hb_font_get_nominal_glyph(this.font, codePoint, this.hb.scratch) !== 0;
  }

  /** Empty if the font has none of that name. */
  table(name: string): Buffer {
    return this.hb.takeBlob(this.hb.c.hb_face_reference_table(this.face, tagOf(name)));
  }

  /** The glyphs of a span, from left to right. The rest of the line tells how its ends join. */
  shape(line: string, { start, end, isRightToLeft }: Span): ShapedGlyph[] {
    const { hb } = this;
    const { c } = hb;
    const buffer = (sharedBuffer ??= c.hb_buffer_create());
    // HarfBuzz looks at five characters on each side.
    const from = Math.max(start - 10, 0);
    const context = line.slice(from, end + 10);
    const text = hb.copyIn(Buffer.from(context, 'utf16le'));
    c.hb_buffer_reset(buffer);
    c.hb_buffer_set_flags(buffer, REMOVE_DEFAULT_IGNORABLES);
    c.hb_buffer_add_utf16(buffer, text, context.length, start - from, end - start);
    c.free(text);
    c.hb_buffer_set_direction(buffer, DIRECTIONS[isRightToLeft ? 'rightToLeft' : 'leftToRight']);
    c.hb_buffer_guess_segment_properties(buffer);
    c.hb_shape(this.font, buffer, 0, 0);
    const count = c.hb_buffer_get_length(buffer);
    const [infos, positions] = [
      c.hb_buffer_get_glyph_infos(buffer, 0),
      c.hb_buffer_get_glyph_positions(buffer, 0),
    ].map((pointer) => hb.integers(pointer, RECORD * count));
    const glyphs: ShapedGlyph[] = [];
    for (let i = 0; i < infos.length; i += RECORD) {
      glyphs.push({
        id: infos[i],
        index: from + infos[i + 2],
        advance: positions[i],
        offsetX: positions[i + 2],
        offsetY: positions[i + 3],
      });
    }
    return glyphs;
  }

  /** Without kerning. */
  advanceOf(glyph: number): number {
    return this.hb.c.hb_font_get_glyph_h_advance(this.font, glyph);
  }

  /** The rectangle around a glyph's ink. */
  boundsOf(glyph: number): { left: number; top: number; right: number; bottom: number } {
    const { hb } = this;
    hb.integers(hb.scratch, 4).fill(0);
    hb.c.hb_font_get_glyph_extents(this.font, glyph, hb.scratch);
    const [left, top, width, height] = hb.integers(hb.scratch, 4);
    return { left, top, right: left + width, bottom: top + height };
  }

  outlineOf(glyph: number): PathCommand[] {
    return this.hb.outline(this.font, glyph);
  }

  /** The picture of a bitmap emoji. Other glyphs give no bytes. */
  pngOf(glyph: number): Buffer {
    return this.hb.takeBlob(this.hb.c.hb_ot_color_glyph_reference_png(this.font, glyph));
  }

  /** The outlines of an emoji of flat colours, from the bottom up. One with no colour is black. */
  layersOf(glyph: number): { glyph: number; color: Color }[] {
    const { hb, face } = this;
    const { c, scratch } = hb;
    hb.integers(scratch, 1)[0] = MAX_LAYERS;
    if (c.hb_ot_color_glyph_get_layers(face, glyph, 0, scratch, scratch + 4) === 0) return [];
    const [count] = hb.integers(scratch, 1);
    const pairs = [...hb.integers(scratch + 4, 2 * count)];
    return Array.from({ length: count }, (_, i) => {
      const [layer, colorIndex] = [pairs[2 * i], pairs[2 * i + 1]];
      hb.integers(scratch, 2).set([1, 0xff]);
      if (colorIndex !== TEXT_COLOR_INDEX)
        c.hb_ot_color_palette_get_colors(face, 0, colorIndex, scratch, scratch + 4);
      const [alpha, red, green, blue] = hb.bytes(scratch + 4, 4);
      return { glyph: layer, color: [red, green, blue, alpha] };
    });
  }

  release(): void {
    this.hb.c.hb_font_destroy(this.font);
    this.hb.c.hb_face_destroy(this.face);
  }

  private name(id: number): string {
    const { hb } = this;
    hb.integers(hb.scratch, 1)[0] = MAX_NAME_LENGTH;
    hb.c.hb_ot_name_get_utf16(this.face, id, 0, hb.scratch, hb.scratch + 4);
    return hb.bytes(hb.scratch + 4, 2 * hb.integers(hb.scratch, 1)[0]).toString('utf16le');
  }

  private hasWeightAxis(): boolean {
    const { hb } = this;
    hb.integers(hb.scratch, 1)[0] = MAX_AXES;
    hb.c.hb_ot_var_get_axis_infos(this.face, 0, hb.scratch, hb.scratch + 4);
    const axes = hb.integers(hb.scratch + 4, AXIS_RECORD * hb.integers(hb.scratch, 1)[0]);
    return axes.some((value, i) => i % AXIS_RECORD === 1 && value === tagOf('wght'));
  }
}

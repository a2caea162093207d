// Writes texts and labels on a canvas.
import { luma } from '../../../image/convert';
import { parseParams, type Color, type Rectangle } from '../../../params';
import { sharesOf } from '../../geometry/internal/anchor';
import { FontSet } from './fonts/font-set';
import type { Painter } from './painter';
import { place, type Placement } from './placement';
import { layoutParams, type TextLayout } from './text-params';
import { layOutText, type BlockOptions, type TextBlock } from './text/block';
import { drawText } from './text/draw';

export interface Lettering {
  fontSize: number;
  bold: boolean;
  /** The name of the font to try first. */
  font?: string;
}

export interface TextStyle extends Lettering, TextLayout {
  color: Color;
  background: Color;
}

const BLACK: Color = [0, 0, 0, 255];
const WHITE: Color = [255, 255, 255, 255];
const PLAIN_LAYOUT = parseParams({ params: layoutParams }, {});
const ALIGNED_SHARES = { auto: 0, left: 0, center: 0.5, right: 1 };

export class Writer {
  private readonly fonts: FontSet;

  constructor(
    private readonly painter: Painter,
    fontPaths: readonly string[],
    warn: (text: string) => void,
  ) {
    this.fonts = new FontSet(fontPaths, warn);
  }

  /**
   * Gives the area that the text takes up. With no anchor, `left` and `top` are a point of the
   * image: a text with no `wrapWidth` then starts, ends or has its middle there, as it is aligned.
   */
  write(
    text: string,
    at: Omit<Placement, 'anchor'> & Partial<Placement>,
    style: TextStyle,
  ): Rectangle {
    const { size } = this.painter;
    const { anchor, left, top } = at;
    const isAtPoint = !anchor && style.wrapWidth === undefined;
    const share = anchor ? sharesOf(anchor)[0] : isAtPoint ? ALIGNED_SHARES[style.align] : 0;
    // The text grows from this column, by `share` to the left and by the rest to the right.
    const x = left + (anchor ? share * size.width : 0);
    const room = Math.min(
      share > 0 ? x / share : Infinity,
      share < 1 ? (size.width - x) / (1 - share) : Infinity,
    );
    // Margins grow with the size, and would keep texts with one `left` from lining up.
    const hasSideMargins = style.background[3] > 0 || (anchor !== undefined && share > 0);
    const block = this.layOut(text, style, {
      layout: style,
      room: Math.floor(room),
      hasSideMargins,
    });
    const corner = anchor
      ? place(block, size, { anchor, left, top })
      : { left: Math.round(left - share * block.width), top: Math.round(top) };
    drawText(this.painter, block, corner, style);
    return { ...block.plate, left: corner.left + block.plate.left, top: corner.top };
  }

  /** On top of the shape, or inside it where the image leaves no room above. */
  label(text: string, shape: Rectangle, lettering: Lettering, background: Color): void {
    const { painter } = this;
    const options = { layout: PLAIN_LAYOUT, room: Infinity, hasSideMargins: true };
    const block = this.layOut(text, lettering, options);
    const left = Math.max(Math.min(shape.left, painter.size.width - block.width), 0);
    const top = shape.top >= block.height ? shape.top - block.height : Math.max(shape.top, 0);
    const [red, green, blue] = painter.canvas.shownAs(background);
    const color = luma(red, green, blue) > 127 ? BLACK : WHITE;
    drawText(painter, block, { left, top }, { background, color });
  }

  private layOut(
    text: string,
    { font, bold, fontSize }: Lettering,
    options: BlockOptions,
  ): TextBlock {
    const { painter } = this;
    const fonts = this.fonts.stackFor(font, bold);
    const spend = (pixels: number): void => painter.spend(pixels);
    return layOutText(text, { fonts, fontSize, antialias: painter.antialias, spend }, options);
  }
}

import type { Color, Rectangle } from '../../../../params';
import type { Painter } from '../painter';
import type { TextBlock } from './block';
import { PHASES, stampOf } from './glyphs';

/** Draws the block on a plate of the `background` colour, with its corner at `left`, `top`. */
export function drawText(
  painter: Painter,
  { lines, plate, setting }: TextBlock,
  { left, top }: Pick<Rectangle, 'left' | 'top'>,
  { color, background }: { color: Color; background: Color },
): void {
  const { fontSize, spend, fonts } = setting;
  painter.fill({ ...plate, left: left + plate.left, top }, background);
  const pixel = painter.canvas.pixelOf(color);
  const { width, height } = painter.size;
  for (const { line, x, y } of lines) {
    for (const glyph of line.glyphs) {
      const steps = Math.round((left + x + glyph.x) * PHASES);
      const start = Math.floor(steps / PHASES);
      const baseline = top + y + glyph.y;
      // No glyph reaches further, so one outside this needs no pixels.
      if (start - fontSize > width || start + glyph.advance + 2 * fontSize < 0) continue;
      if (baseline - 2 * fontSize > height || baseline + fontSize < 0) continue;
      const { font, id } = glyph;
      const stamp = stampOf(font, id, setting, steps - start * PHASES, spend);
      if (stamp.width === 0 && font.face.isEmoji && id !== 0)
        fonts.warn(
          `the emoji of ${font.face.family} cannot be drawn; use a font with plain outlines, bitmaps or flat colours, and not one with gradients (COLRv1 or SVG)`,
        );
      painter.stamp(stamp, start, baseline, pixel, color[3] / 255);
    }
  }
}

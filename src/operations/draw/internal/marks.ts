// How each kind of annotation looks.
import { luma } from '../../../image/convert';
import type { Color, Rectangle } from '../../../params';
import type { Annotation } from './annotations';
import type { Painter } from './painter';
import { drawText, layOutText } from './text';

/** What the node sets for annotations that do not say otherwise. */
export interface Style {
  color: Color;
  background: Color;
  lineColor?: Color;
  lineWidth: number;
  fontSize: number;
}

const HASHED_LENGTH = 64;
const BLACK: Color = [0, 0, 0, 255];
const WHITE: Color = [255, 255, 255, 255];
const LABEL_COLORS: readonly Color[] = [
  [0, 220, 90, 255],
  [255, 196, 0, 255],
  [0, 190, 255, 255],
  [255, 70, 70, 255],
  [225, 100, 255, 255],
  [255, 135, 30, 255],
  [70, 105, 255, 255],
];

/** Only the letters count, so that "cat 87%" and "cat 91%" look alike from frame to frame. */
function colorForLabel(label = ''): Color {
  let hash = 0;
  for (const letter of label.slice(0, HASHED_LENGTH).match(/\p{L}/gu) ?? [])
    hash = (31 * hash + letter.charCodeAt(0)) % 65521;
  return LABEL_COLORS[hash % LABEL_COLORS.length];
}

export function colorOf({ kind, color, label }: Annotation, style: Style): Color {
  return color ?? (kind === 'text' ? style.color : (style.lineColor ?? colorForLabel(label)));
}

function inWholePixels({ left, top, width, height }: Rectangle): Rectangle {
  const [x, y] = [Math.round(left), Math.round(top)];
  return {
    left: x,
    top: y,
    width: Math.round(left + width) - x,
    height: Math.round(top + height) - y,
  };
}

/** On top of the shape, or inside it where the image leaves no room above. */
function drawLabel(
  painter: Painter,
  label: string,
  fontSize: number,
  shape: Rectangle,
  background: Color,
): void {
  const block = layOutText(painter, label, fontSize);
  const left = Math.max(Math.min(shape.left, painter.size.width - block.width), 0);
  const top = shape.top >= block.height ? shape.top - block.height : Math.max(shape.top, 0);
  const [red, green, blue] = background;
  drawText(
    painter,
    block,
    { left, top },
    { background, color: luma(red, green, blue) > 127 ? BLACK : WHITE },
  );
}

export function drawAnnotation(painter: Painter, annotation: Annotation, style: Style): void {
  const { kind, area, label, lineWidth = style.lineWidth, fontSize = style.fontSize } = annotation;
  const color = colorOf(annotation, style);
  const pixels = inWholePixels(area);
  if (kind === 'text') {
    if (label) drawText(painter, layOutText(painter, label, fontSize), pixels, { ...style, color });
    return;
  }
  if (!painter.shows(pixels)) return;
  const radius = area.width / 2;
  if (kind === 'box') painter.frame(pixels, lineWidth, color);
  else painter.ring([area.left + radius, area.top + radius], radius, lineWidth, color);
  if (label) drawLabel(painter, label, fontSize, pixels, color);
}

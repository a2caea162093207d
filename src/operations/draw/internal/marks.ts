// How each kind of annotation looks.
import type { Color, Rectangle } from '../../../params';
import type { Annotation, AnnotationOf } from './annotations';
import { inset, roundedBox, strokeOf } from './figures';
import type { Painter } from './painter';
import type { Lettering, Writer } from './writer';

/** What the node sets for annotations that do not say otherwise. */
export interface Style {
  color: Color;
  background: Color;
  lineColor?: Color;
  lineWidth: number;
  fontSize: number;
  bold: boolean;
  showScore: boolean;
}

export interface Tools {
  painter: Painter;
  /** Loads the fonts when it is first called. */
  writer(): Writer;
}

type Figure = AnnotationOf<'box'> | AnnotationOf<'circle'> | AnnotationOf<'polygon'>;

const HASHED_LENGTH = 64;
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

function colorOf({ kind, color, label }: Annotation, style: Style): Color {
  if (color || kind === 'text') return color ?? style.color;
  return (
    style.lineColor ?? (kind === 'line' || kind === 'progress' ? style.color : colorForLabel(label))
  );
}

/** A filled shape has a line only if it asks for one. */
function hasLine({ fill, color, lineWidth, label }: Figure): boolean {
  return !fill?.[3] || (color ?? lineWidth ?? label) !== undefined;
}

/** All the colours that the item is drawn in. */
export function colorsOf(item: Annotation, style: Style): Color[] {
  const color = colorOf(item, style);
  if (item.kind === 'text') return [color, item.background ?? style.background];
  if (item.kind === 'line') return [color];
  if (item.kind === 'progress') return item.background ? [color, item.background] : [color];
  return [...(hasLine(item) ? [color] : []), ...(item.fill ? [item.fill] : [])];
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

function letteringOf({ fontSize, bold, font }: Partial<Lettering>, style: Style): Lettering {
  return { fontSize: fontSize ?? style.fontSize, bold: bold ?? style.bold, font };
}

function fillBox(painter: Painter, area: Rectangle, radius: number, color: Color): void {
  if (radius > 0) painter.polygons([roundedBox(area, radius)], color);
  else painter.fill(area, color);
}

function frameBox(
  painter: Painter,
  area: Rectangle,
  radius: number,
  lineWidth: number,
  color: Color,
): void {
  if (radius <= 0) return painter.frame(area, lineWidth, color);
  const hole = roundedBox(inset(area, lineWidth), radius - lineWidth).reverse();
  painter.polygons([roundedBox(area, radius), hole], color);
}

function drawFigure({ painter, writer }: Tools, item: Figure, style: Style): void {
  const { area, points, score } = item;
  const pixels = inWholePixels(area);
  if (!painter.shows(pixels)) return;
  const color = colorOf(item, style);
  const fill = item.isSolid ? color : item.fill;
  const lineWidth = hasLine(item) && !item.isSolid ? (item.lineWidth ?? style.lineWidth) : 0;
  if (item.kind === 'box') {
    if (fill) fillBox(painter, pixels, item.cornerRadius, fill);
    if (lineWidth) frameBox(painter, pixels, item.cornerRadius, lineWidth, color);
  } else if (item.kind === 'circle') {
    const radius = area.width / 2;
    const center = [area.left + radius, area.top + radius] as const;
    if (fill) painter.ring(center, radius, radius, fill);
    if (lineWidth) painter.ring(center, radius, lineWidth, color);
  } else {
    if (fill) painter.polygons([[...points]], fill);
    if (lineWidth) painter.polygons(strokeOf(points, lineWidth, true), color);
  }
  const percent = style.showScore && score !== undefined && `${Math.round(100 * score)}%`;
  const label = [item.label, percent].filter(Boolean).join(' ');
  if (label) writer().label(label, pixels, letteringOf(item, style), color);
}

/** A frame, a gap as wide as its line, and the bar. With a `background`, there is no frame by default. */
function drawProgress(painter: Painter, item: AnnotationOf<'progress'>, style: Style): void {
  const { min, max, value = min, background, cornerRadius } = item;
  const area = inWholePixels(item.area);
  const color = colorOf(item, style);
  // A low bar gets a thinner frame, which leaves room for what it shows.
  const usual = Math.min(style.lineWidth, Math.floor(Math.min(area.width, area.height) / 6));
  const lineWidth = item.lineWidth ?? (background ? 0 : usual);
  if (background) fillBox(painter, area, cornerRadius, background);
  if (lineWidth) frameBox(painter, area, cornerRadius, lineWidth, color);
  const bar = inset(area, 2 * lineWidth);
  const width = Math.round(bar.width * Math.min(Math.max((value - min) / (max - min), 0), 1));
  fillBox(painter, { ...bar, width }, cornerRadius - 2 * lineWidth, color);
}

/** Gives the area that the item takes up. */
export function drawAnnotation(tools: Tools, item: Annotation, style: Style): Rectangle {
  const { painter } = tools;
  const color = colorOf(item, style);
  if (item.kind === 'text') {
    const { label, area, anchor, background = style.background } = item;
    const { fit, wrapWidth, align, maxLines, maxHeight, lineSpacing } = item;
    const { fontSize, bold, font } = letteringOf(item, style);
    const look = {
      fit,
      wrapWidth,
      align,
      maxLines,
      maxHeight,
      lineSpacing,
      fontSize,
      bold,
      font,
      color,
      background,
    };
    return label
      ? tools.writer().write(label, { left: area.left, top: area.top, anchor }, look)
      : area;
  }
  if (item.kind === 'line')
    painter.polygons(strokeOf(item.points, item.lineWidth ?? style.lineWidth, false), color);
  else if (item.kind === 'progress') drawProgress(painter, item, style);
  else drawFigure(tools, item, style);
  return item.area;
}

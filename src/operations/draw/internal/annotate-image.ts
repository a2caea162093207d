// The work of `annotate`, apart from its declaration so that it loads on first use.
import type { Context } from '../../../define/context';
import { channelCount, type PixelImage, type Size } from '../../../image/pixel-image';
import type { Color, Rectangle } from '../../../params';
import type { AnnotateValues } from './annotate-params';
import { readAnnotations, type Annotation } from './annotations';
import { Canvas, isColorful } from './canvas';
import { fontPathsOf } from './fonts/param';
import { colorsOf, drawAnnotation, type Style, type Tools } from './marks';
import { Painter } from './painter';
import { FONT_SIZES, MAX_TEXT_LENGTH } from './text-params';
import { fillInTime } from './timestamps';
import { Writer } from './writer';

/** Automatic sizes are these parts of the image's shorter side: 36 and 4 pixels at 1080. */
const FONT_SIZES_PER_SIDE = 30;
const LINE_WIDTHS_PER_SIDE = 270;
const MIN_AUTOMATIC_FONT_SIZE = 12;
const MIN_AUTOMATIC_LINE_WIDTH = 2;
/** A palette's nearest colour is another colour if a channel differs by more than this. */
const MAX_CHANNEL_ERROR = 160;
const MAX_WARNINGS = 100;

function automaticSizes({ width, height }: Size): Pick<Style, 'fontSize' | 'lineWidth'> {
  const side = Math.min(width, height);
  const fontSize = Math.max(Math.round(side / FONT_SIZES_PER_SIDE), MIN_AUTOMATIC_FONT_SIZE);
  return {
    fontSize: Math.min(fontSize, FONT_SIZES.max),
    lineWidth: Math.max(Math.round(side / LINE_WIDTHS_PER_SIDE), MIN_AUTOMATIC_LINE_WIDTH),
  };
}

function eachOnce(warn: Context['warn']): Context['warn'] {
  const given = new Set<string>();
  return (text) => {
    if (given.has(text) || given.size >= MAX_WARNINGS) return;
    given.add(text);
    warn(text);
  };
}

function checkPalette(canvas: Canvas, colors: Color[], warn: Context['warn']): void {
  if (canvas.image.type !== 'paletted8') return;
  const hexOf = (color: Color): string => `#${Buffer.from(color.slice(0, 3)).toString('hex')}`;
  for (const color of colors) {
    const shown = canvas.shownAs(color);
    if (color[3] > 0 && color.some((part, c) => Math.abs(part - shown[c]) > MAX_CHANNEL_ERROR))
      warn(
        `the image's palette has no colour like ${hexOf(color)}, so ${hexOf(shown)} is drawn; choose a colour of the palette, or annotate before the image gets its palette`,
      );
  }
}

export function annotateImage(
  image: PixelImage,
  params: AnnotateValues,
  context: Context,
): PixelImage {
  const { text, antialias, units, boxFormat } = params;
  const warn = eachOnce(context.warn);
  const automatic = automaticSizes(image);
  const style: Style = {
    ...params,
    fontSize: params.fontSize ?? automatic.fontSize,
    lineWidth: params.lineWidth ?? automatic.lineWidth,
    // The bright colours of labels would mostly turn white on a panel.
    lineColor:
      params.lineColor ?? (!antialias && channelCount(image) === 1 ? params.color : undefined),
  };
  const read = (key: 'shapes' | 'annotations'): Annotation[] =>
    readAnnotations(key, params[key], image, { units, boxFormat, warn });
  const shapes = read('shapes');
  const items = [...shapes, ...read('annotations')];

  const colors = items.flatMap((item) => colorsOf(item, style));
  if (text) colors.push(style.color, style.background);
  const canvas = new Canvas(image, colors.some(isColorful), context.create, !antialias);
  checkPalette(canvas, colors, warn);
  const painter = new Painter(canvas, antialias);
  let writer: Writer | undefined;
  const tools: Tools = {
    painter,
    writer: () => (writer ??= new Writer(painter, fontPathsOf(params.font), warn)),
  };

  const areas: Record<string, Rectangle> = {};
  items.forEach((item, i) => {
    context.progress(i / items.length);
    const area = drawAnnotation(tools, item, style);
    if (i < shapes.length) areas[i] = area;
  });
  if (text) {
    const template = text.slice(0, MAX_TEXT_LENGTH);
    const caption = params.fillIn
      ? fillInTime(template, params.timestamp ?? Date.now(), params.timeZone)
      : template;
    areas.text = tools.writer().write(caption, params, { ...params, ...style, font: undefined });
  }
  context.report('areas', areas);
  return canvas.image;
}

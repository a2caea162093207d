// Lays out a text: wraps it, fits it and aligns its lines.
import type { Size } from '../../../../image/pixel-image';
import type { Rectangle } from '../../../../params';
import { MAX_TEXT_LENGTH, type TextLayout } from '../text-params';
import { SIZE_STEPS } from './glyphs';
import { inkOf, setLine, type Line, type Typesetting } from './line';
import { isRightToLeft } from './runs';
import { shorten, wrap, type WrappedLine } from './wrap';

/** The margins around a text, in font sizes. */
const PADDING_X = 0.3;
const PADDING_Y = 0.1;
/** Text does not shrink below this size, since nobody could read it. */
const LEAST_SHRUNK_SIZE = 8;
const SHARES = { left: 0, center: 0.5, right: 1 };

export interface BlockOptions {
  layout: TextLayout;
  /** The width to fit into where there is no `wrapWidth`. */
  room: number;
  /** Without them, the ink of the text starts at the block's left edge. */
  hasSideMargins: boolean;
}

/** Text, laid out. Its size is in whole pixels and includes the margins. */
export interface TextBlock extends Size {
  /** Each with the start of its baseline, from the block's corner. */
  lines: { line: Line; x: number; y: number }[];
  /** The part that the lines and their margins take up. */
  plate: Rectangle;
  setting: Typesetting;
}

interface Metrics {
  ascent: number;
  lineHeight: number;
  /** From one baseline to the next. */
  pitch: number;
  marginX: number;
  marginY: number;
  /** The most that a line may measure, and the most lines. */
  maxWidth: number;
  maxLines: number;
}

function metricsOf({ fonts, fontSize }: Typesetting, options: BlockOptions): Metrics {
  const { wrapWidth, fit, lineSpacing, maxLines = Infinity, maxHeight = Infinity } = options.layout;
  const { unitsPerEm, ascender, descender } = fonts.main.face;
  // Whole pixels keep the baseline sharp.
  const ascent = Math.round((ascender * fontSize) / unitsPerEm);
  const lineHeight = ascent + Math.round((-descender * fontSize) / unitsPerEm);
  const pitch = Math.max(Math.round(lineHeight * lineSpacing), 1);
  const marginX = options.hasSideMargins ? Math.round(PADDING_X * fontSize) : 0;
  const marginY = Math.round(PADDING_Y * fontSize);
  return {
    ascent,
    lineHeight,
    pitch,
    marginX,
    marginY,
    maxWidth: (wrapWidth ?? (fit === 'none' ? Infinity : options.room)) - 2 * marginX,
    maxLines: Math.min(maxLines, 1 + Math.floor((maxHeight - 2 * marginY - lineHeight) / pitch)),
  };
}

function paragraphsOf(text: string): string[] {
  return text
    .slice(0, MAX_TEXT_LENGTH)
    .normalize('NFC')
    .trimEnd()
    .split(/\r\n?|[\n\u2028\u2029]/)
    .map((line) => line.replaceAll('\t', ' ').replace(/\p{Cc}/gu, ''));
}

function breakLines(
  paragraphs: string[],
  setting: Typesetting,
  options: BlockOptions,
): WrappedLine[] {
  const { fit, maxLines, maxHeight } = options.layout;
  const wraps = fit === 'none' || fit === 'wrap' || (maxLines ?? maxHeight) !== undefined;
  const room = wraps ? metricsOf(setting, options).maxWidth : Infinity;
  return paragraphs.flatMap((text) =>
    wrap(text, setLine(text, isRightToLeft(text), setting), room, setting),
  );
}

/** The largest whole size at which all the text fits with no word split. */
function shrink(paragraphs: string[], setting: Typesetting, options: BlockOptions): Typesetting {
  const fits = (fontSize: number): boolean => {
    const tried = { ...setting, fontSize };
    const { maxWidth, maxLines } = metricsOf(tried, options);
    const lines = breakLines(paragraphs, tried, options);
    return lines.length <= maxLines && lines.every((l) => l.width <= maxWidth && !l.splitsWord);
  };
  if (setting.fontSize <= LEAST_SHRUNK_SIZE || fits(setting.fontSize)) return setting;
  let [fitting, tooLarge] = [LEAST_SHRUNK_SIZE, Math.ceil(setting.fontSize)];
  while (tooLarge - fitting > 1) {
    const middle = (fitting + tooLarge) >> 1;
    if (fits(middle)) fitting = middle;
    else tooLarge = middle;
  }
  return { ...setting, fontSize: fitting };
}

/** Drops the lines that are too many. An ellipsis shows each place where text is missing. */
function cutToFit(all: WrappedLine[], setting: Typesetting, metrics: Metrics): Line[] {
  return all.slice(0, Math.max(metrics.maxLines, 1)).map((line, i, kept) => {
    const hidesMore = i === kept.length - 1 && kept.length < all.length;
    const isTooWide = line.width > metrics.maxWidth && line.glyphs.length > 1;
    if (!hidesMore && !isTooWide) return line;
    return shorten(line.rest, line.isRightToLeft, metrics.maxWidth, setting);
  });
}

/** The blank pixels that the font leaves before the lines. They grow with the size, so texts would not line up. */
function indentOf(lines: Line[], setting: Typesetting): number {
  const indents = lines.flatMap(({ glyphs: [first] }) => {
    if (!first) return [];
    if (!setting.antialias) return inkOf(first, setting)?.[0] ?? 0;
    const { face } = first.font;
    return Math.round((face.boundsOf(first.id).left * setting.fontSize) / face.unitsPerEm);
  });
  return indents.length > 0 ? Math.min(...indents) : 0;
}

export function layOutText(text: string, wanted: Typesetting, options: BlockOptions): TextBlock {
  const { layout, hasSideMargins } = options;
  const { align, wrapWidth, fit } = layout;
  const paragraphs = paragraphsOf(text);
  // Hinting works at whole sizes only.
  const steps = wanted.antialias ? SIZE_STEPS : 1;
  const full = { ...wanted, fontSize: Math.round(wanted.fontSize * steps) / steps };
  const setting = fit === 'shrink' ? shrink(paragraphs, full, options) : full;
  const metrics = metricsOf(setting, options);
  const { ascent, lineHeight, pitch, marginX, marginY } = metrics;
  const lines = cutToFit(breakLines(paragraphs, setting, options), setting, metrics);

  const shares = lines.map((line) =>
    align === 'auto' ? Number(line.isRightToLeft) : SHARES[align],
  );
  const isFlushLeft = shares.every((share) => share === 0);
  const indent = isFlushLeft && !hasSideMargins ? indentOf(lines, setting) : 0;
  const widths = lines.map((line) => Math.max(Math.ceil(line.width) - indent, 0) + 2 * marginX);
  const width = wrapWidth !== undefined && !isFlushLeft ? wrapWidth : Math.max(...widths);
  const height = (lines.length - 1) * pitch + lineHeight + 2 * marginY;
  const lefts = widths.map((own, i) => Math.round((width - own) * shares[i]));
  const left = Math.min(...lefts);
  const right = Math.max(...lefts.map((each, i) => each + widths[i]));
  return {
    width,
    height,
    setting,
    plate: { left, top: 0, width: right - left, height },
    lines: lines.map((line, i) => ({
      line,
      x: lefts[i] + marginX - indent,
      y: marginY + i * pitch + ascent,
    })),
  };
}

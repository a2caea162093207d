import { defineOperation } from '../../define/operation';
import type { Size } from '../../image/pixel-image';
import { color, integer, list, number, text } from '../../params';
import { FONT_SIZES, LINE_WIDTHS, readAnnotations } from './internal/annotations';
import { Canvas, isColorful } from './internal/canvas';
import { colorOf, drawAnnotation, type Style } from './internal/marks';
import { Painter } from './internal/painter';
import { place, placementParams } from './internal/placement';
import { drawText, layOutText, MAX_TEXT_LENGTH } from './internal/text';
import { fillInTime } from './internal/timestamps';

const MAX_ANNOTATIONS = 10000;
/** The end of JavaScript's dates. */
const LATEST_TIMESTAMP = 8.64e15;
/** Automatic sizes are these parts of the image's shorter side: 36 and 4 pixels at 1080. */
const FONT_SIZES_PER_SIDE = 30;
const LINE_WIDTHS_PER_SIDE = 270;
const MIN_AUTOMATIC_FONT_SIZE = 12;
const MIN_AUTOMATIC_LINE_WIDTH = 2;

const annotationList = {
  optional: true,
  maxItems: MAX_ANNOTATIONS,
  expects: `a list of up to ${MAX_ANNOTATIONS} boxes, circles and texts`,
} as const;

const bySize = { optional: true, unit: 'px', placeholder: 'by the size of the image' } as const;

function automaticSizes({ width, height }: Size): Pick<Style, 'fontSize' | 'lineWidth'> {
  const side = Math.min(width, height);
  const fontSize = Math.max(Math.round(side / FONT_SIZES_PER_SIDE), MIN_AUTOMATIC_FONT_SIZE);
  return {
    fontSize: Math.min(fontSize, FONT_SIZES.max),
    lineWidth: Math.max(Math.round(side / LINE_WIDTHS_PER_SIDE), MIN_AUTOMATIC_LINE_WIDTH),
  };
}

export const annotate = defineOperation({
  id: 'annotate',
  summary: 'Writes text and timestamps on the image, and draws labelled boxes and circles.',
  help: `\`shapes\` and \`annotations\` are lists of boxes \`{left, top, width, height}\`, circles \`{center: [x, y], radius}\` and texts \`{left, top, text}\`. A detector's \`{type, bbox: [x, y, w, h], label}\` is taken as it comes. Each item may have a \`label\`, and its own \`color\`, \`lineWidth\` and \`fontSize\`. Whatever reaches outside the image is cut off.

The font is built in, and covers Latin, Greek and Cyrillic; other characters show as empty boxes. A gray image becomes RGB when anything drawn on it has colour. Annotate after scaling, to keep the text sharp.`,
  starters: { text: '{date} {time}' },
  params: {
    text: text({
      optional: true,
      multiline: true,
      placeholder: 'no text',
      help: `One or more lines, up to ${MAX_TEXT_LENGTH} characters. \`{date}\` becomes 2030-12-31, \`{time}\` 23:59:59 and \`{milliseconds}\` 999.`,
    }),
    ...placementParams,
    fontSize: number({
      ...FONT_SIZES,
      ...bySize,
      slider: [8, 96],
      help: 'The size of the text and the labels.',
    }),
    color: color({ default: '#ffffff', label: 'Text colour', help: 'The colour of the text.' }),
    background: color({
      default: '#000000a0',
      help: 'The plate behind the text, which keeps it readable on any picture. `#00000000` leaves it out.',
    }),
    shapes: list({
      ...annotationList,
      placeholder: 'none',
      help: 'Boxes, circles and texts to draw on every image.',
    }),
    annotations: list({
      ...annotationList,
      fromMessage: true,
      help: 'More of them, drawn on top, usually from a detector. A message without any is fine.',
    }),
    lineColor: color({
      optional: true,
      label: 'Line colour',
      placeholder: 'one for each label',
      help: 'The colour of boxes, circles and their labels.',
    }),
    lineWidth: integer({
      ...LINE_WIDTHS,
      ...bySize,
      slider: [1, 16],
      help: 'The line lies inside its shape, so a very wide one fills it.',
    }),
    timestamp: number({
      min: 0,
      max: LATEST_TIMESTAMP,
      optional: true,
      advanced: true,
      unit: 'ms',
      placeholder: 'now',
      help: 'The moment for `{date}` and `{time}`, counted from 1970 as an Inject node gives it.',
    }),
    timeZone: text({
      optional: true,
      advanced: true,
      placeholder: "this machine's",
      help: 'The zone for `{date}` and `{time}`, such as `Europe/Paris` or `UTC`.',
    }),
  },
  apply(image, params, context) {
    const automatic = automaticSizes(image);
    const style: Style = {
      ...params,
      fontSize: params.fontSize ?? automatic.fontSize,
      lineWidth: params.lineWidth ?? automatic.lineWidth,
    };
    const items = [
      ...readAnnotations('shapes', params.shapes),
      ...readAnnotations('annotations', params.annotations),
    ];
    const colors = items.map((item) => colorOf(item, style));
    if (params.text) colors.push(style.color);
    if (params.text || items.some(({ kind }) => kind === 'text')) colors.push(style.background);
    const canvas = new Canvas(image, colors.some(isColorful), context.create);
    const painter = new Painter(canvas);

    items.forEach((item, i) => {
      context.progress(i / items.length);
      drawAnnotation(painter, item, style);
    });
    if (params.text) {
      const template = params.text.slice(0, MAX_TEXT_LENGTH);
      const caption = fillInTime(template, params.timestamp ?? Date.now(), params.timeZone);
      const block = layOutText(painter, caption, style.fontSize);
      drawText(painter, block, place(block, image, params), style);
    }
    return canvas.image;
  },
});

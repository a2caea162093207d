import { boolean, color, integer, list, number, text, type ParamValues } from '../../../params';
import { boxList, boxParams } from '../../../params/boxes';
import { fontParam } from './fonts/param';
import { LINE_WIDTHS } from './item-params';
import { placementParams } from './placement';
import { boldParam, FONT_SIZES, layoutParams, MAX_TEXT_LENGTH } from './text-params';

/** The end of JavaScript's dates. */
const LATEST_TIMESTAMP = 8.64e15;

const items = {
  ...boxList,
  optional: true,
  expects: `a list of up to ${boxList.maxItems} boxes, texts and other shapes`,
} as const;
const bySize = { optional: true, unit: 'px', placeholder: 'automatic' } as const;

/** Those that the node and the function share. */
export const annotateParams = {
  text: text({
    optional: true,
    multiline: true,
    placeholder: 'no text',
    help: `One or more lines, up to ${MAX_TEXT_LENGTH} characters. \`{date}\` becomes 2030-12-31, \`{time}\` 23:59:59 and \`{milliseconds}\` 999. In the dialog, \`{msg.topic}\` becomes that property of the message, and \`{msg.temperature:1}\` rounds a number to one decimal.`,
  }),
  ...placementParams,
  ...layoutParams,
  shapes: list({
    ...items,
    drawable: true,
    label: 'Items',
    placeholder: 'none',
    help: 'Texts, boxes, circles, lines, polygons and progress bars to draw on every image. Later items lie on top of earlier ones.',
  }),
  fontSize: number({
    ...FONT_SIZES,
    ...bySize,
    slider: [8, 96],
    help: 'The size of the text and the labels.',
  }),
  bold: boldParam,
  color: color({ default: '#ffffff', label: 'Text colour', help: 'The colour of the text.' }),
  background: color({
    default: '#000000a0',
    help: 'The plate behind the text, which keeps it readable on any picture. `transparent` leaves it out.',
  }),
  antialias: boolean({
    default: true,
    label: 'Smooth edges',
    help: 'Turn this off for e-paper and printers. Each pixel is then either drawn or left alone, small letters are fitted to the pixels, and the image keeps its type and its palette.',
  }),
  font: fontParam,
  annotations: list({
    ...items,
    fromMessage: true,
    help: 'More items, usually the boxes of a detector. They are drawn on top. A message does not need to have any.',
  }),
  showScore: boolean({
    default: false,
    help: "Adds a detector's `score` or `confidence` to each label, as a percentage.",
  }),
  lineColor: color({
    optional: true,
    label: 'Line colour',
    placeholder: 'one for each label',
    help: 'The colour of shapes and their labels. If it is empty, each label gets a colour of its own, and lines and progress bars have the colour of the text.',
  }),
  lineWidth: integer({
    ...LINE_WIDTHS,
    ...bySize,
    slider: [1, 16],
    help: 'The width of lines. The line of a box or a circle lies inside it, so a very wide line fills it.',
  }),
  ...boxParams,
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
};

/** The node sets this itself. */
export const callerParams = {
  fillIn: boolean({
    default: true,
    help: 'With this off, `{date}` and the other placeholders in `text` are written as they are.',
  }),
};

export type AnnotateValues = ParamValues<typeof annotateParams & typeof callerParams>;

// The kinds of item that pw-annotate draws, and the keys of each. The editor uses this file too.
import { boolean, color, integer, number, text, type ParamValues } from '../../../params';
import { formOf, type Fields } from '../../../params/box-forms';
import { readChoice } from '../../../params/scalars';
import { boldParam, FONT_SIZES, layoutParams } from './text-params';

export const LINE_WIDTHS = { min: 0, max: 10000 };

const inherited = { optional: true, placeholder: 'as the node' } as const;

const ink = { color: color({ ...inherited, label: 'Colour', help: 'The colour to draw in.' }) };
const lettering = {
  fontSize: number({ ...FONT_SIZES, ...inherited, unit: 'px', help: 'The size of the letters.' }),
  bold: boolean({ ...inherited, help: boldParam.help }),
  font: text({ ...inherited, help: "The name of one of the node's fonts, or of its file." }),
};
const stroke = {
  ...ink,
  lineWidth: integer({ ...LINE_WIDTHS, ...inherited, unit: 'px', help: 'The width of the line.' }),
};
const figure = {
  ...stroke,
  fill: color({ optional: true, placeholder: 'not filled', help: 'The colour of the inside.' }),
};
const corners = {
  cornerRadius: number({ min: 0, max: 1e6, default: 0, unit: 'px', help: 'Rounds the corners.' }),
};

/** Beside these, each item has the keys that place it. */
export const ITEM_PARAMS = {
  text: {
    ...lettering,
    ...ink,
    background: color({ ...inherited, help: 'The plate behind the text.' }),
    ...layoutParams,
  },
  box: { ...figure, ...corners, ...lettering },
  circle: { ...figure, ...lettering },
  polygon: { ...figure, ...lettering },
  line: stroke,
  progress: {
    value: number({ optional: true, help: 'How far the bar is filled, from `min` to `max`.' }),
    min: number({ default: 0, label: 'Empty at', help: 'The value of an empty bar.' }),
    max: number({ default: 100, label: 'Full at', help: 'The value of a full bar.' }),
    ...stroke,
    background: color({ optional: true, placeholder: 'none', help: 'The empty part of the bar.' }),
    ...corners,
  },
};

export type ItemKind = keyof typeof ITEM_PARAMS;
export type ItemStyle<Kind extends ItemKind> = ParamValues<(typeof ITEM_PARAMS)[Kind]>;

export const ITEM_KINDS = Object.keys(ITEM_PARAMS) as ItemKind[];
const ALIASES = {
  rect: 'box',
  rectangle: 'box',
  polyline: 'line',
  bar: 'progress',
  progressBar: 'progress',
};

/** The kind that an item's `type` names. Detectors also use that key for other things. */
export function namedKindOf({ type }: Fields): ItemKind | undefined {
  return readChoice(type, ITEM_KINDS, ALIASES) as ItemKind | undefined;
}

export function kindOf(item: unknown): ItemKind {
  const fields: Fields = Object(item);
  const named = namedKindOf(fields);
  if (named === 'line' || named === 'progress' || named === 'circle') return named;
  const form = formOf(item);
  if ((fields.radius ?? fields.r) !== undefined && (fields.center ?? fields.x) !== undefined)
    return 'circle';
  if (form) return 'corners' in form ? 'polygon' : 'box';
  if (fields.text !== undefined) return 'text';
  return (fields.points ?? fields.from) !== undefined && !named ? 'line' : (named ?? 'box');
}

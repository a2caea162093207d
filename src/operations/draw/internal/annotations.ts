// Reads the items of an annotation list: in Pixelwire's words, or as detector nodes send them.
import { describe, parameterError, PixelwireError } from '../../../errors';
import type { Size } from '../../../image/pixel-image';
import {
  boundsOfZone,
  cornersOf,
  isEmpty,
  parseParam,
  scaleZone,
  text,
  type Color,
  type ParamSpec,
  type ParamSpecs,
  type Point,
  type Rectangle,
} from '../../../params';
import { boxItemsOf, type Fields } from '../../../params/box-forms';
import { boxParams, isInFractions, readBox, type BoxOptions } from '../../../params/boxes';
import { readItems, readPoint } from '../../../params/collections';
import { readBoolean, readJson, readNumber } from '../../../params/scalars';
import type { Anchor } from '../../geometry/internal/anchor';
import { ITEM_PARAMS, kindOf, type ItemKind, type ItemStyle } from './item-params';
import { unknownKeysOf } from './item-keys';
import { placementParams } from './placement';

interface Placed {
  /** A circle's is the square around it, and a text's has no size. */
  area: Rectangle;
  points: readonly Point[];
  label?: string;
  score?: number;
}

interface Extras {
  /** Only for a text that is placed from a corner or an edge of the image. */
  anchor?: Anchor;
  /** `fill: true` fills a shape with the colour of its line. */
  isSolid?: boolean;
  color?: Color;
}

export type AnnotationOf<K extends ItemKind> = { kind: K } & Placed & Extras & ItemStyle<K>;
export type Annotation = { [K in ItemKind]: AnnotationOf<K> }[ItemKind];

const MAX_LINE_POINTS = 10000;
const BOX = "a box {left, top, width, height} or a detector's, such as {bbox: [x, y, w, h]}";
const EXPECTED: Record<ItemKind, string> = {
  box: `${BOX}, a circle {center: [x, y], radius}, a text {left, top, text}, or an item with the type line, polygon or progress`,
  circle: 'a circle {center: [x, y], radius}',
  text: 'a text {left, top, text}',
  line: `a line {type: "line", points: [[x, y], [x, y]]} with 2 to ${MAX_LINE_POINTS} points`,
  polygon: 'a polygon {points: [[x, y], …]} with 3 to 1024 points',
  progress: 'a progress bar {type: "progress", left, top, width, height, value}',
};
/** A circle that also has a box around it is drawn by its radius. */
const ONLY_CIRCLE = { bbox: undefined, width: undefined, w: undefined };
const LABEL = text({ optional: true, help: '' });

function placeLine(fields: Fields, size: Size, { units = 'auto' }: BoxOptions): Placed | undefined {
  const { x1, y1, x2, y2, from = [x1, y1], to = [x2, y2], points: given = [from, to] } = fields;
  const read = readItems(readJson(given), readPoint, { minItems: 2, maxItems: MAX_LINE_POINTS });
  if (!read) return undefined;
  const points = cornersOf(
    isInFractions(read, units) ? scaleZone(read, [size.width, size.height]) : read,
  );
  return { points, area: boundsOfZone(points) };
}

function placeText(
  name: string,
  fields: Fields,
  size: Size,
  options: BoxOptions,
): Placed | undefined {
  const fallback = isEmpty(fields.anchor) ? undefined : 0;
  const { x = fallback, y = fallback, left = x, top = y } = fields;
  const corner = readBox(name, { left, top, width: 0, height: 0 }, size, options);
  const label = parseParam(`${name}.text`, LABEL, fields.label ?? fields.text) as
    string | undefined;
  return corner && { area: corner.area, points: [], label };
}

function place(
  kind: ItemKind,
  name: string,
  item: unknown,
  size: Size,
  options: BoxOptions,
): Placed | undefined {
  const fields: Fields = Object(item);
  if (kind === 'line') return placeLine(fields, size, options);
  if (kind === 'text') return placeText(name, fields, size, options);
  const { x, y, r, center = [x, y], radius = r } = fields;
  const hasRadius = kind === 'circle' && radius !== undefined && readPoint(center);
  const box = readBox(name, hasRadius ? { ...fields, ...ONLY_CIRCLE } : item, size, options);
  if (!box) return undefined;
  // A label that is no text is an error, and is not just left out.
  parseParam(`${name}.label`, LABEL, fields.label);
  const { zone, label, score } = box;
  return {
    area: kind === 'circle' ? squareIn(box.area) : box.area,
    points: cornersOf(zone),
    label,
    score,
  };
}

function squareIn({ left, top, width, height }: Rectangle): Rectangle {
  const side = Math.min(width, height);
  return {
    left: left + (width - side) / 2,
    top: top + (height - side) / 2,
    width: side,
    height: side,
  };
}

/** A share of the bar, such as "40%", as a value between the bar's ends. */
function barValueOf({ value, min, max }: Fields): unknown {
  if (typeof value !== 'string' || !value.trim().endsWith('%')) return value;
  const share = readNumber(value, { unit: '%' });
  const [from, to] = [readNumber(min) ?? 0, readNumber(max) ?? 100];
  return share === undefined ? value : from + (share / 100) * (to - from);
}

function readStyle(kind: ItemKind, name: string, fields: Fields): Record<string, unknown> {
  const isSolid = kind !== 'text' && readBoolean(fields.fill);
  const given: Fields = {
    ...fields,
    ...(isSolid !== undefined && { fill: undefined }),
    ...(kind === 'progress' && { value: barValueOf(fields) }),
  };
  const specs: ParamSpecs = ITEM_PARAMS[kind];
  const style: Record<string, unknown> = { isSolid };
  const read = (key: string, spec: ParamSpec): unknown =>
    (style[key] = parseParam(`${name}.${key}`, spec, given[key]));
  for (const key in specs) read(key, specs[key]);
  if (kind === 'text' && !isEmpty(given.anchor)) read('anchor', placementParams.anchor);
  if (kind === 'progress' && !('value' in fields))
    throw parameterError(name, EXPECTED[kind], fields);
  if (kind === 'progress' && style.min === style.max)
    throw parameterError(`${name}.max`, 'a number other than min', style.max);
  return style;
}

export interface ReadOptions extends BoxOptions {
  warn(text: string): void;
}

function readAnnotation(
  key: string,
  index: number,
  item: unknown,
  size: Size,
  options: ReadOptions,
): Annotation {
  const name = `${key}[${index}]`;
  const fields: Fields = Array.isArray(item) || typeof item !== 'object' ? {} : Object(item);
  const kind = kindOf(item);
  const units = parseParam(`${name}.units`, boxParams.units, fields.units ?? options.units);
  const placed = place(kind, name, item, size, { ...options, units: units as BoxOptions['units'] });
  if (!placed) {
    if (typeof fields.error !== 'string') throw parameterError(name, EXPECTED[kind], item);
    const problem = describe(fields.error);
    throw new PixelwireError('PW_PARAMETER', `${key} holds a detector's error: ${problem}`);
  }
  for (const warning of unknownKeysOf(key, kind, fields)) options.warn(warning);
  return { kind, ...placed, ...readStyle(kind, name, fields) } as Annotation;
}

/** In the pixels of an image of `size`. `key` names the list in errors. */
export function readAnnotations(
  key: string,
  list: unknown,
  size: Size,
  options: ReadOptions,
): Annotation[] {
  return boxItemsOf(list).map((item, index) => readAnnotation(key, index, item, size, options));
}

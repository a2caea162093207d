// Reads the items of an annotation list: in Pixelwire's words, or as detector nodes send them.
import { parameterError } from '../../../errors';
import {
  color,
  integer,
  number,
  parseParam,
  text,
  type Color,
  type ParamSpec,
  type Rectangle,
} from '../../../params';
import { readItems, readPoint, readRectangle } from '../../../params/collections';
import { readNumber } from '../../../params/scalars';

export const FONT_SIZES = { min: 4, max: 1000 };
export const LINE_WIDTHS = { min: 0, max: 10000 };

export interface Annotation {
  kind: 'box' | 'circle' | 'text';
  /** A circle's is the square around it, and a text's has no size. */
  area: Rectangle;
  label?: string;
  color?: Color;
  lineWidth?: number;
  fontSize?: number;
}

type Fields = Record<string, unknown>;
type Shape = Pick<Annotation, 'kind' | 'area'>;

const EXPECTED =
  'a box {left, top, width, height} or {bbox: [x, y, w, h]}, a circle {center: [x, y], radius} or a text {left, top, text}';

const STYLES = {
  label: text({ optional: true, help: '' }),
  color: color({ optional: true, help: '' }),
  lineWidth: integer({ ...LINE_WIDTHS, optional: true, help: '' }),
  fontSize: number({ ...FONT_SIZES, optional: true, help: '' }),
};

function circleAround([x, y]: readonly number[], radius: number): Shape | undefined {
  const area = readRectangle({
    left: x - radius,
    top: y - radius,
    width: 2 * radius,
    height: 2 * radius,
  });
  return area && { kind: 'circle', area };
}

function readBox(item: Fields): Rectangle | undefined {
  if (item.bbox === undefined) {
    const { x, y, w, h, left = x, top = y, width = w, height = h } = item;
    return readRectangle({ left, top, width, height });
  }
  const [left, top, width, height] = readItems(item.bbox, readNumber, { maxItems: 4 }) ?? [];
  return readRectangle({ left, top, width, height });
}

function readShape(item: Fields): Shape | undefined {
  const center = readPoint(item.center ?? [item.x, item.y]);
  const radius = readNumber(item.radius ?? item.r);
  if (center && radius !== undefined) return circleAround(center, radius);

  const box = readBox(item);
  if (box && item.type === 'circle') {
    const { left, top, width, height } = box;
    return circleAround([left + width / 2, top + height / 2], Math.min(width, height) / 2);
  }
  if (box) return { kind: 'box', area: box };

  const area =
    item.text === undefined ? undefined : readRectangle({ ...item, width: 0, height: 0 });
  return area && { kind: 'text', area };
}

function readAnnotation(value: unknown, name: string): Annotation {
  const item: Fields = Object(value);
  const shape = readShape(item);
  if (!shape) throw parameterError(name, EXPECTED, value);
  const given: Fields = { ...item, label: item.label ?? item.text ?? item.className ?? item.class };
  const styles = Object.entries<ParamSpec>(STYLES).map(([key, spec]) => [
    key,
    parseParam(`${name}.${key}`, spec, given[key]),
  ]);
  return { ...shape, ...Object.fromEntries(styles) };
}

/** `key` names the list in errors. */
export function readAnnotations(key: string, items: readonly unknown[] = []): Annotation[] {
  return items.map((item, i) => readAnnotation(item, `${key}[${i}]`));
}

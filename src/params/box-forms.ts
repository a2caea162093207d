// The ways in which detectors write a box. Like the other readers, these give undefined for a wrong value.
import { readItems, readNumbers, readPoint, readRectangle, splitWords } from './collections';
import { readJson, readNumber } from './scalars';
import type { Point, Zone } from './spec';

export type Fields = Readonly<Record<string, unknown>>;

export const MAX_BOXES = 10000;
export const MAX_POLYGONS = 256;
const MAX_CORNERS = 1024;
const LONGEST_LINE = 200;
const LARGEST_JSON_BYTES = 4e6;
const FOUR = { minItems: 4, maxItems: 4, unit: 'px' };

/** From four numbers to left, top, width and height. */
const FORMATS = {
  xywh: (numbers: number[]) => numbers,
  xyxy: ([left, top, right, bottom]: number[]) => [left, top, right - left, bottom - top],
  yxyx: ([top, left, bottom, right]: number[]) => [left, top, right - left, bottom - top],
  cxcywh: ([x, y, width, height]: number[]) => [x - width / 2, y - height / 2, width, height],
};
export type BoxFormat = keyof typeof FORMATS;
export const BOX_FORMATS = Object.keys(FORMATS) as BoxFormat[];

/** Right and bottom are just outside the box. */
const EDGE_NAMES = [
  ['left', 'top', 'right', 'bottom'],
  ['x_min', 'y_min', 'x_max', 'y_max'],
  ['xmin', 'ymin', 'xmax', 'ymax'],
  ['xMin', 'yMin', 'xMax', 'yMax'],
  ['x1', 'y1', 'x2', 'y2'],
];
const BOX_NAMES = ['bbox', 'box', 'boundingBox', 'bounding_box'];
/** Where a whole reply keeps its boxes: DeepStack, DOODS, pw-motion and Frigate's MQTT events. */
const LIST_NAMES = ['predictions', 'detections', 'boxes', 'after'];

/** A shape as it was written. Four numbers with no `format` do not say what they mean. */
export type Form = ({ corners: Point[] } | { numbers: number[]; format?: BoxFormat }) & {
  /** It was written in percentages, and its numbers are now fractions. */
  isPercent?: boolean;
};

function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !isList(value);
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof Uint8Array));
}

/** A bare number beside a percentage could be pixels, so only 0 may go without the sign. */
function readPercent(value: unknown): number | undefined {
  const percent = readNumber(value, { unit: '%' });
  if (percent === undefined) return undefined;
  return percent === 0 || String(value).includes('%') ? percent / 100 : undefined;
}

function fourNumbers(value: unknown, format?: BoxFormat): Form | undefined {
  if (typeof value === 'string' && value.length > LONGEST_LINE) return undefined;
  const given = isList(value) && value.length === 4 ? Array.from(value) : value;
  const numbers = readNumbers(given, FOUR);
  if (numbers) return { numbers, format };
  const shares = readItems(
    typeof given === 'string' ? splitWords(given) : given,
    readPercent,
    FOUR,
  );
  return shares && { numbers: shares, format, isPercent: true };
}

function polygon(value: unknown): Form | undefined {
  const corners = readItems(value, readPoint, { minItems: 3, maxItems: MAX_CORNERS });
  return corners && { corners };
}

function namedNumbers(fields: Fields, boxFormat?: BoxFormat): Form | undefined {
  const { x, y, w, h, left = x, top = y, width = w, height = h } = fields;
  // Some detectors mean the centre by x and y.
  const isCentered = boxFormat === 'cxcywh' && fields.left === undefined;
  if (width !== undefined && left !== undefined)
    return fourNumbers([left, top, width, height], isCentered ? 'cxcywh' : 'xywh');
  const names = EDGE_NAMES.find((each) => each.every((name) => fields[name] !== undefined));
  const edges = names?.map((name) => fields[name]);
  return edges && fourNumbers(edges, 'xyxy');
}

function innerBox(fields: Fields, boxFormat?: BoxFormat): Form | undefined {
  const name = BOX_NAMES.find((each) => fields[each] !== undefined && fields[each] !== null);
  if (!name) return undefined;
  const box = fields[name];
  if (isObject(box)) return namedNumbers(box, boxFormat);
  return fourNumbers(box, boxFormat ?? (name === 'bbox' ? 'xywh' : undefined));
}

function aroundCircle({ x, y, r, center = [x, y], radius = r }: Fields): Form | undefined {
  const [point, reach] = [readPoint(center), readNumber(radius)];
  if (!point || reach === undefined) return undefined;
  return { numbers: [...point, 2 * reach, 2 * reach], format: 'cxcywh' };
}

export function formOf(item: unknown, boxFormat?: BoxFormat): Form | undefined {
  if (!isObject(item)) return polygon(item) ?? fourNumbers(item, boxFormat);
  return (
    innerBox(item, boxFormat) ??
    namedNumbers(item, boxFormat) ??
    polygon(item.points) ??
    aroundCircle(item) ??
    // The events of Frigate's HTTP API.
    (isObject(item.data) ? innerBox(item.data, boxFormat) : undefined)
  );
}

/** In the units that it was written in. */
export function zoneOf(form: Form): Zone | undefined {
  if ('corners' in form) return form.corners;
  if (!form.format) return undefined;
  const [left, top, width, height] = FORMATS[form.format](form.numbers);
  return readRectangle({ left, top, width, height });
}

/** What a reply says has gone wrong. DOODS sends that beside an empty list. */
export function failureIn(item: unknown): string | undefined {
  const { error } = Object(item);
  return typeof error === 'string' && error !== '' && !formOf(item) ? error : undefined;
}

function listIn(item: unknown): unknown {
  if (!isObject(item) || formOf(item) || failureIn(item)) return undefined;
  const lists = LIST_NAMES.map((name) => (item[name] === null ? [] : item[name]));
  return lists.find((list) => Array.isArray(list) || isObject(list));
}

/** The items of a list, of one shape alone, of typed lines, or of a detector's whole reply. */
export function boxItemsOf(value: unknown): unknown[] {
  // The MQTT and HTTP nodes can give JSON as bytes.
  const isBytes = value instanceof Uint8Array && value.length <= LARGEST_JSON_BYTES;
  const given = readJson(isBytes ? new TextDecoder().decode(value) : value) ?? [];
  if (typeof given === 'string') return given.trim().split(/[\r\n]\s*/, MAX_BOXES + 1);
  const items: unknown[] = Array.isArray(given) && !formOf(given) ? given : [given];
  const reply = items.length === 1 ? listIn(items[0]) : undefined;
  return reply ? [reply].flat() : items;
}

function readEach<T>(value: unknown, read: (form: Form, item: unknown) => T): T[] | undefined {
  let polygons = 0;
  const readItem = (item: unknown): T | undefined => {
    const form = formOf(item);
    return form && !('corners' in form && ++polygons > MAX_POLYGONS) ? read(form, item) : undefined;
  };
  return readItems(boxItemsOf(value), readItem, { maxItems: MAX_BOXES });
}

/** For an operation that has no `boxFormat`. */
export function readZones(value: unknown): Zone[] | undefined {
  return readEach(value, (form) => (form.isPercent ? undefined : zoneOf(form))) as
    Zone[] | undefined;
}

/** Checks the items, and leaves a detector's as they are, since their meaning depends on other settings. */
export function checkZones(value: unknown): unknown[] | undefined {
  const [first] = boxItemsOf(value);
  // `readBoxes` reports it in the detector's own words.
  if (failureIn(first)) return [first];
  return readEach(value, (form, item) => {
    if (form.isPercent || (isObject(item) && 'units' in item)) return item;
    if ('corners' in form) return form.corners;
    return isObject(item) && 'left' in item && 'width' in item ? zoneOf(form) : item;
  });
}

export const BOX_EXPECTED =
  "a rectangle {left, top, width, height}, a polygon [[x, y], …] or a detector's box, such as {bbox: [x, y, w, h]} or {xmin, ymin, xmax, ymax}";
export const ZONES_EXPECTED = `a list of up to ${MAX_BOXES} rectangles {left, top, width, height} or detector's boxes, and up to ${MAX_POLYGONS} polygons of 3 to ${MAX_CORNERS} points [x, y]`;

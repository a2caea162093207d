// The one reader of boxes and zones: from any form and units to the pixels of an image.
import { describe, parameterError, PixelwireError } from '../errors';
import {
  BOX_EXPECTED,
  BOX_FORMATS,
  boxItemsOf,
  failureIn,
  formOf,
  MAX_BOXES,
  MAX_POLYGONS,
  zoneOf,
  type BoxFormat,
  type Fields,
  type Form,
} from './box-forms';
import { choice } from './declare';
import { parseParam } from './parse';
import { readNumber, readText } from './scalars';
import type { CommonOptions, Param, ParamSpec, Rectangle, Zone } from './spec';
import { boundsOfZone, cornersOf, isRectangle, scaleZone } from './zone';

type Size = Pick<Rectangle, 'width' | 'height'>;

const UNITS = ['auto', 'pixels', 'fractions'] as const;
export type Units = (typeof UNITS)[number];

export interface BoxOptions {
  units?: Units;
  boxFormat?: BoxFormat;
  warn?(text: string): void;
}

/** In pixels, which need not be whole. */
export interface Box {
  zone: Zone;
  /** The zone itself, or the rectangle around a polygon. */
  area: Rectangle;
  label?: string;
  /** From 0 to 1. */
  score?: number;
  /** The item as it came. */
  fields: Fields;
}

export const boxParams = {
  units: choice(UNITS, {
    default: 'auto',
    aliases: { px: 'pixels', pixel: 'pixels', fraction: 'fractions', normalized: 'fractions' },
    advanced: true,
    help: 'With `fractions`, 1 is the whole width or height of the image, so a shape stays in its place when the resolution changes. `auto` reads a shape as fractions if it lies within 0 to 1 and its numbers are not all whole.',
  }),
  boxFormat: choice(BOX_FORMATS, {
    optional: true,
    advanced: true,
    label: 'Order of numbers',
    placeholder: 'from their names',
    choiceLabels: {
      xywh: 'left, top, width, height (xywh)',
      xyxy: 'left, top, right, bottom (xyxy)',
      yxyx: 'top, left, bottom, right (yxyx)',
      cxcywh: 'centre x, y, width, height (cxcywh)',
    },
    help: 'What a list of four numbers means. `xywh` is left, top, width and height. `xyxy` is left, top, right and bottom. `yxyx` is top, left, bottom and right. `cxcywh` is the centre, the width and the height. If this is empty, a `bbox` is read as `xywh`.',
  }),
};

/** For a parameter of the kind `list` that `readBoxes` reads. */
export const boxList = {
  maxItems: MAX_BOXES,
  holdsBoxes: true,
  expects: `a list of up to ${MAX_BOXES} boxes`,
} as const;

/** Zones that a dialog can draw, for `readBoxes` to read. `unitsKey` names the parameter with their units. */
export function drawnZones(
  options: CommonOptions & { unitsKey?: string; optional: true },
): Param<unknown[], unknown, 'optional'>;
export function drawnZones(options: CommonOptions): Param<unknown[], unknown, 'required'>;
export function drawnZones(options: CommonOptions): ParamSpec {
  return { kind: 'zones', unitsKey: 'units', ...options };
}

const LABEL_NAMES = ['label', 'text', 'className', 'class_name', 'class', 'name', 'userid'];
/** A detector's fractions often reach a little outside the image. */
const OVERSHOOT = 0.5;

/** How far a zone reaches outside the square from 0 to 1. */
function reachOf(zone: Zone): number {
  const { left, top, width, height } = boundsOfZone(zone);
  return Math.max(-left, -top, left + width - 1, top + height - 1);
}

/** Whether a shape is in fractions of the image. `numbers` are those that it was written with. */
export function isInFractions(zone: Zone, units: Units, numbers = cornersOf(zone).flat()): boolean {
  if (units !== 'auto') return units === 'fractions';
  return reachOf(zone) < OVERSHOOT && !numbers.every(Number.isInteger);
}

/** A name is better than the number of a class, where there are both. */
export function boxLabelOf(fields: Fields): string | undefined {
  const given = LABEL_NAMES.map((name) => fields[name]);
  const name = given.find((each) => typeof each === 'string' && each !== '');
  return readText(fields.label ?? name ?? given.find((each) => typeof each === 'number'));
}

/** A score above 1 is a percentage, as DOODS sends it. */
function scoreOf(fields: Fields): number | undefined {
  const score = readNumber(fields.score ?? fields.confidence ?? Object(fields.data).score);
  return score !== undefined && score > 1 ? score / 100 : score;
}

function zoneOrError(name: string, form: Form, item: unknown): Zone {
  const zone = zoneOf(form);
  if (zone) return zone;
  const { numbers, format } = form as Extract<Form, { numbers: unknown }>;
  if (!format) {
    throw new PixelwireError(
      'PW_PARAMETER',
      `${name} has the four numbers ${describe(numbers)}, and detectors use different orders; set boxFormat to one of ${BOX_FORMATS.join(', ')}`,
    );
  }
  const hasList = Array.isArray(item) || Object.values(Object(item)).some(Array.isArray);
  throw new PixelwireError(
    'PW_PARAMETER',
    `${name} must have a width and a height from 0 up to a billion, got ${describe(numbers)} read as ${format}${hasList ? '; check boxFormat' : ''}`,
  );
}

/** One item, or undefined if it has none of the forms. `name` names it in errors: `zones[2]`. */
export function readBox(
  name: string,
  item: unknown,
  size: Size,
  { boxFormat, warn, ...options }: BoxOptions = {},
): Box | undefined {
  const form = formOf(item, boxFormat);
  if (!form) return undefined;
  const fields: Fields = Array.isArray(item) || typeof item !== 'object' ? {} : Object(item);
  const units = parseParam(
    `${name}.units`,
    boxParams.units,
    form.isPercent ? 'fractions' : (fields.units ?? options.units),
  ) as Units;
  const given = zoneOrError(name, form, item);
  const numbers = 'corners' in form ? form.corners.flat() : form.numbers;
  if (units === 'fractions' && reachOf(given) > 1) {
    throw new PixelwireError(
      'PW_PARAMETER',
      `${name} must be in fractions from 0 to 1, got ${describe(numbers)}; if these are pixels, set units to auto`,
    );
  }
  const isFractions = isInFractions(given, units, numbers);
  const zone = isFractions ? scaleZone(given, [size.width, size.height]) : given;
  const area = boundsOfZone(zone);
  if (units === 'auto' && !isFractions && reachOf(given) <= 0 && area.width * area.height > 0)
    warn?.(`${name} is read as one pixel. If it means the whole image, set units to fractions.`);
  return { zone, area, label: boxLabelOf(fields), score: scoreOf(fields), fields };
}

/** A list, one shape alone, or a detector's whole reply. `key` names the parameter in errors. */
export function readBoxes(key: string, value: unknown, size: Size, options?: BoxOptions): Box[] {
  const items = boxItemsOf(value);
  if (items.length > MAX_BOXES) throw parameterError(key, boxList.expects, items);
  let polygons = 0;
  return Array.from(items, (item, index) => {
    const name = `${key}[${index}]`;
    const box = readBox(name, item, size, options);
    if (box && !isRectangle(box.zone) && ++polygons > MAX_POLYGONS)
      throw parameterError(key, `a list with at most ${MAX_POLYGONS} polygons`, items);
    if (box) return box;
    const failure = failureIn(item);
    if (!failure) throw parameterError(name, BOX_EXPECTED, item);
    throw new PixelwireError(
      'PW_PARAMETER',
      `${key} holds a detector's error: ${describe(failure)}`,
    );
  });
}

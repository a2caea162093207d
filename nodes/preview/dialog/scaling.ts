// Takes parameters that count in a frame's pixels to a reduced copy of that frame.
import {
  isInFractions,
  readValue,
  type ParamSpec,
  type ParamSpecs,
  type Rectangle,
  type Units,
} from '../../../src/params';
import { readNumber } from '../../../src/params/scalars';
import type { JobOptions } from '../../../src/runner/pool';
import { run } from '../../../src/runner/run';
import { viewOf, type View } from '../views';
import { LARGEST_SIDE } from './input';

type Values = Record<string, unknown>;

/** The fields of a shape that hold positions and lengths. */
const GEOMETRY =
  /^(left|top|right|bottom|width|height|[xywhr]|[xy]_?(min|max|1|2)|radius|center|points|from|to|b?box|bounding_?box|data)$/i;
/** These are in pixels, also where the shape is in fractions. Each has its smallest value. */
const STYLES = { lineWidth: 1, fontSize: 4, wrapWidth: 1, maxHeight: 1, cornerRadius: 1 };
const DEEPEST = 4;

function mapGeometry(value: unknown, change: (length: number) => number, depth = 0): unknown {
  const length = readNumber(value);
  if (length !== undefined) return change(length);
  if (typeof value !== 'object' || value === null || depth > DEEPEST) return value;
  if (Array.isArray(value)) return value.map((each) => mapGeometry(each, change, depth + 1));
  const fields = Object.entries(value).map(([key, each]) => [
    key,
    GEOMETRY.test(key) ? mapGeometry(each, change, depth + 1) : each,
  ]);
  return Object.fromEntries(fields);
}

/** A zone, a box in any form or an annotation. Fractions suit the copy as they are. */
function scaleShape(shape: unknown, units: Units, scale: number): unknown {
  const diagonal: [number, number][] = [];
  mapGeometry(shape, (length) => diagonal.push([length, length]));
  const factor = isInFractions(diagonal, Object(shape).units ?? units) ? 1 : scale;
  const scaled = mapGeometry(shape, (length) => length * factor);
  for (const [key, least] of Object.entries(STYLES)) {
    const size = readNumber(Object(scaled)[key]);
    if (size) Object(scaled)[key] = Math.max(Math.ceil(size * scale), least);
  }
  return scaled;
}

/** Each side shrinks as the frame's did, so that an image of the frame's size gets the copy's. */
export async function scaleImage(
  value: unknown,
  frame: View,
  options: JobOptions,
): Promise<unknown> {
  const { image, size } = await viewOf(value, LARGEST_SIDE, options);
  const [width, height] = (['width', 'height'] as const).map((side) =>
    Math.ceil((size[side] * frame.image[side]) / frame.size[side]),
  );
  return run('scale-replication', image, { width, height }, options);
}

function scaleParam(spec: ParamSpec, value: unknown, all: Values, scale: number): unknown {
  if (value === undefined) return value;
  const units = (all[('unitsKey' in spec && spec.unitsKey) || 'units'] ?? 'auto') as Units;
  if (spec.kind === 'points') return scaleShape(value, units, scale);
  if (spec.kind === 'zones' || spec.kind === 'list')
    return (value as unknown[]).map((shape) => scaleShape(shape, units, scale));
  if (spec.kind !== 'number' || spec.unit !== 'px') return value;
  if (spec.takesPercent && typeof value === 'string') return value;
  if (spec.takesDecimals && isInFractions(all as unknown as Rectangle, units)) return value;
  // The first that the parameter allows. Rounding down keeps a rectangle that was inside the frame inside the copy.
  const exact = Number(value) * scale;
  const nearby = [exact, Math.floor(exact), Math.floor(exact) + 1, spec.min];
  return nearby.find((each) => readValue(spec, each) !== undefined) ?? value;
}

export function scaleParams(specs: ParamSpecs, values: Values, scale: number): Values {
  if (scale === 1) return values;
  return Object.fromEntries(
    Object.entries(specs).map(([key, spec]) => [key, scaleParam(spec, values[key], values, scale)]),
  );
}

// Takes parameters that count in a frame's pixels to a reduced copy of that frame.
import {
  FONT_SIZES,
  readAnnotations,
  type Annotation,
} from '../../../src/operations/draw/internal/annotations';
import { readValue, type ParamSpec } from '../../../src/params';
import type { JobOptions } from '../../../src/runner/pool';
import { run } from '../../../src/runner/run';
import { viewOf, type View } from '../views';
import { LARGEST_SIDE } from './input';

const ANNOTATION_KEYS = ['shapes', 'annotations'];

/** Every number within points, zones or a rectangle is in pixels. */
function scaleAll<T>(value: T, scale: number): T {
  return JSON.parse(JSON.stringify(value), (_, each) =>
    typeof each === 'number' ? each * scale : each,
  );
}

function scaleAnnotation(
  { kind, area, label, color, lineWidth, fontSize }: Annotation,
  scale: number,
): object {
  const { left, top, ...size } = scaleAll(area, scale);
  return {
    ...(kind === 'text'
      ? { left, top, text: label ?? '' }
      : { type: kind, left, top, ...size, label }),
    color,
    lineWidth: lineWidth && Math.ceil(lineWidth * scale),
    fontSize: fontSize && Math.max(fontSize * scale, FONT_SIZES.min),
  };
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

export function scaleParam(key: string, spec: ParamSpec, value: unknown, scale: number): unknown {
  if (value === undefined || scale === 1) return value;
  if (spec.kind === 'points' || spec.kind === 'zones') return scaleAll(value, scale);
  if (ANNOTATION_KEYS.includes(key))
    return readAnnotations(key, value as unknown[]).map((each) => scaleAnnotation(each, scale));
  if (spec.kind !== 'number' || spec.unit !== 'px') return value;
  // The first that the parameter allows. Rounding down keeps a rectangle that was inside the frame inside the copy.
  const exact = Number(value) * scale;
  const nearby = [exact, Math.floor(exact), Math.floor(exact) + 1, spec.min];
  return nearby.find((each) => readValue(spec, each) !== undefined) ?? value;
}

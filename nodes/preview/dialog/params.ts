// The parameters of a preview: the dialog's literals, and a stand-in for each that the flow supplies.
import { PixelwireError } from '../../../src/errors';
import { parseParams, readValue, type ParamSpec } from '../../../src/params';
import type { JobOptions } from '../../../src/runner/pool';
import { startersOf } from '../../palette/starters';
import type { NodeDefinition } from '../../runtime/definition';
import type { Frame } from '../last-frames';
import type { PreviewRequest } from '../protocol';
import type { PreviewInput } from './input';
import { secondSample } from './samples';

type Values = Record<string, unknown>;

const MOST_PIXELS_A_SIDE = 4096;

/** Every number within a list of points or zones is in pixels. */
function scaleAll(value: unknown, scale: number): unknown {
  return JSON.parse(JSON.stringify(value), (_, each) =>
    typeof each === 'number' ? each * scale : each,
  );
}

/** A value in the frame's pixels, for a reduced copy of it. */
function toScale(spec: ParamSpec, value: unknown, scale: number): unknown {
  if (value === undefined || scale === 1) return value;
  if (spec.kind === 'points' || spec.kind === 'zones') return scaleAll(value, scale);
  if (spec.kind !== 'number' || spec.unit !== 'px') return value;
  // The first that the parameter allows. Rounding down keeps a rectangle that was inside the frame inside the copy.
  const exact = Number(value) * scale;
  const nearby = [exact, Math.floor(exact), Math.floor(exact) + 1, spec.min];
  return nearby.find((each) => readValue(spec, each) !== undefined) ?? value;
}

function refuseHuge(key: string, spec: ParamSpec, value: unknown): void {
  if (spec.kind !== 'number' || spec.unit !== 'px' || !(Number(value) > MOST_PIXELS_A_SIDE)) return;
  throw new PixelwireError(
    'PW_LIMIT',
    `there is no preview with ${key} above ${MOST_PIXELS_A_SIDE}; the deployed node has no such limit`,
  );
}

/** Undefined leaves it to the default. */
async function standInFor(
  definition: NodeDefinition,
  key: string,
  { view }: PreviewInput,
  options: JobOptions,
): Promise<unknown> {
  if (definition.params[key].kind === 'image' && view)
    return secondSample(key, view.image, options);
  return key === 'filename' ? 'sample.png' : startersOf(definition)[key];
}

/** Checked, and scaled like the input, whose notes it adds to. */
export async function chooseParams(
  definition: NodeDefinition,
  { values, origins }: PreviewRequest,
  input: PreviewInput,
  frame: Frame | undefined,
  options: JobOptions,
): Promise<Values> {
  const given = { ...values };
  for (const [key, spec] of Object.entries(definition.params)) {
    if (typeof origins[key] !== 'string' || spec.kind === 'code') continue;
    const last = frame?.params?.[key];
    given[key] = last ?? (await standInFor(definition, key, input, options));
    if (given[key] === undefined && spec.fromMessage) continue;
    const standIn = given[key] === undefined ? 'the default' : 'a sample';
    const used = last === undefined ? standIn : 'its value for the last message';
    input.notes.push(`In place of ${origins[key]}, the preview uses ${used}.`);
  }
  const params: Values = parseParams(definition, given);
  for (const [key, spec] of Object.entries(definition.params)) {
    params[key] = toScale(spec, params[key], input.scale);
    refuseHuge(key, spec, params[key]);
  }
  return params;
}

// The parameters of a preview: the dialog's literals, and a stand-in for each that the flow supplies.
import { PixelwireError } from '../../../src/errors';
import { parseParams, type ParamSpec } from '../../../src/params';
import type { JobOptions } from '../../../src/runner/pool';
import { startersOf } from '../../palette/starters';
import type { NodeDefinition } from '../../runtime/definition';
import type { Frame } from '../last-frames';
import type { PreviewRequest } from '../protocol';
import type { PreviewInput } from './input';
import { SAMPLE_BOXES, secondSample } from './samples';
import { scaleImage, scaleParams } from './scaling';

type Values = Record<string, unknown>;

const MOST_PIXELS_A_SIDE = 4096;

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
  const spec = definition.params[key];
  if (spec.kind === 'list' && spec.holdsBoxes && definition.marks) return SAMPLE_BOXES;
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
    if (last && spec.kind === 'image' && input.view && input.scale < 1)
      given[key] = await scaleImage(last, input.view, options);
    const standIn = given[key] === undefined ? 'the default' : 'a sample';
    const used = last === undefined ? standIn : 'its value for the last message';
    input.notes.push(`In place of ${origins[key]}, the preview uses ${used}.`);
  }
  const params = scaleParams(definition.params, parseParams(definition, given), input.scale);
  for (const [key, spec] of Object.entries(definition.params)) refuseHuge(key, spec, params[key]);
  return params;
}

// What a node would make of its last frame with the values of an open dialog.
import { messageOf } from '../../src/errors';
import { isPixelImage } from '../../src/image/input';
import { describeShape } from '../../src/image/pixel-image';
import type { JobOptions } from '../../src/runner/pool';
import type { FileWork } from '../files/transfer';
import { panesOf } from '../palette/describe';
import type { NodeDefinition, Outcome } from '../runtime/definition';
import type { Red } from '../runtime/red';
import { barsOf, factsOf } from './facts';
import { recallFrame } from './frames';
import { perform } from './perform';
import { pictureOf } from './pictures';
import type { PreviewReply, PreviewRequest } from './protocol';
import { LARGEST_SIDE, sceneOf, type Scene } from './scene';
import { paramsFor } from './stand-ins';
import { isVolume, viewOf } from './views';

async function present(
  { id, params: specs, defaultOutput }: NodeDefinition,
  { send: [{ value: result, set = {} } = {}] }: Outcome,
  { params, options }: FileWork,
  { scale }: Scene,
  detail: PreviewRequest['detail'],
): Promise<PreviewReply> {
  if (id === 'histogram' && params.mode !== 'joint')
    return { histogram: barsOf(result as number[][]) };
  const value: unknown = Array.isArray(result) && isPixelImage(result[0]) ? result[0] : result;
  const isFile = 'filename' in specs && value !== undefined;
  const facts = Object.entries(isFile ? {} : set).flatMap(([name, each]) => factsOf(name, each));
  if (value === undefined) return { facts };
  if (!isFile && !isPixelImage(value) && !isVolume(value))
    return { facts: [...factsOf(defaultOutput ?? 'payload', value), ...facts] };
  const view = await viewOf(value, LARGEST_SIDE, options);
  if (scale < 1) {
    const [width, height] = [view.size.width, view.size.height].map((side) =>
      Math.round(side / scale),
    );
    view.caption = `about ${describeShape({ ...view.image, width, height })}`;
  }
  return { after: await pictureOf(view, detail, options), facts };
}

export async function rehearse(
  RED: Red,
  definition: NodeDefinition,
  request: PreviewRequest,
  options: JobOptions,
): Promise<PreviewReply> {
  const frame = recallFrame(request.nodeId);
  const scene = await sceneOf(definition, frame, options);
  const { input, view, isSample, notes } = scene;
  const reply = {
    isSample,
    notes,
    before: view && (await pictureOf(view, request.detail, options)),
  };
  if (panesOf(definition) === 'before') return reply;
  try {
    const params = await paramsFor(definition, request, scene, frame, options);
    const work = { msg: {}, input, params, options };
    const outcome = await perform(RED, definition, work, scene);
    return { ...reply, ...(await present(definition, outcome, work, scene, request.detail)) };
  } catch (error) {
    return { ...reply, error: messageOf(error) };
  }
}

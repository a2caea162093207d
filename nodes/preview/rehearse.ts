// Runs a node once with the values of an open dialog, apart from the deployed one.
import { operations } from '../../src/catalogue';
import { codecForSaving, codecs } from '../../src/codecs/registry';
import { messageOf, PixelwireError } from '../../src/errors';
import { isPixelImage } from '../../src/image/input';
import { describeShape } from '../../src/image/pixel-image';
import type { JobOptions } from '../../src/runner/pool';
import { loadFile, saveFile, type FileWork } from '../files/transfer';
import { panesOf } from '../palette/describe';
import type { NodeDefinition, Outcome } from '../runtime/definition';
import type { Red, RedNode } from '../runtime/red';
import { barsOf, factsOf } from './facts';
import { recallFrame } from './frames';
import { pictureOf } from './pictures';
import type { PreviewReply, PreviewRequest } from './protocol';
import { LARGEST_SIDE, sceneOf, type Scene } from './scene';
import { paramsFor } from './stand-ins';
import { isVolume, viewOf } from './views';

const MOST_WORKING_BYTES = 256e6;
const SILENT_NODE: RedNode = { id: '', type: '', on() {}, status() {}, warn() {} };

/** A file node does what it would do, but always to and from the message. */
function transfer(RED: Red, id: string, work: FileWork, scene: Scene): Promise<Outcome> {
  const { filename, format, mode } = work.params as Record<string, string | undefined>;
  const params = { ...work.params, filename: undefined, allImages: false, encoding: 'buffer' };
  if (filename) scene.notes.push('A preview does not touch the file.');
  const codec =
    id === 'write' ? codecForSaving(format, filename) : codecs.find((each) => each.id === id);
  const isOwnFile = scene.file && codec?.matches(scene.file);
  const loads = mode === 'load' || (mode === 'auto' && isOwnFile);
  const saves = codec?.writes && !loads;
  if (mode === 'auto' && codec?.writes)
    scene.notes.push(
      `This input is ${saves ? `not a ${codec.name} file, so it is saved` : 'loaded'}.`,
    );
  return saves
    ? saveFile(RED, { ...work, params }, codec)
    : loadFile(RED, { ...work, params, input: scene.file ?? work.input });
}

/** A handler of its own, so that no deployed node's state is read or changed. */
async function perform(
  RED: Red,
  definition: NodeDefinition,
  work: FileWork,
  scene: Scene,
): Promise<Outcome> {
  const { id, params } = definition;
  if ('filename' in params) return transfer(RED, id, work, scene);
  const operation = operations.find((each) => each.id === id);
  if (scene.view && (operation?.workingBytes?.(work.input, work.params) ?? 0) > MOST_WORKING_BYTES)
    throw new PixelwireError('PW_LIMIT', 'this needs more memory than a preview may use');
  const handler = definition.start(SILENT_NODE, RED);
  try {
    return await handler.handle(work);
  } finally {
    handler.reset?.();
  }
}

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

// Runs a node once, apart from the deployed one and from the file system.
import { READABLE_FORMATS } from '../../src/camera/from-raw';
import { WRITABLE_FORMATS } from '../../src/camera/to-raw';
import { operations } from '../../src/catalogue';
import { codecForSaving, codecs } from '../../src/codecs/registry';
import { PixelwireError } from '../../src/errors';
import type { PixelImage } from '../../src/image/pixel-image';
import { run } from '../../src/runner/run';
import { loadFile, saveFile, type FileWork } from '../files/transfer';
import type { NodeDefinition, Outcome } from '../runtime/definition';
import type { Red, RedNode } from '../runtime/red';
import type { Scene } from './scene';

type Handle = (work: FileWork) => Promise<Outcome>;

const MOST_WORKING_BYTES = 256e6;
const SILENT_NODE: RedNode = { id: '', type: '', on() {}, status() {}, warn() {} };

/** A file node does what it would do, but always to and from the message. */
function transfer(
  RED: Red,
  id: string,
  work: FileWork,
  { file, scale, notes }: Scene,
): Promise<Outcome> {
  const { filename, format, mode } = work.params as Record<string, string | undefined>;
  const params = { ...work.params, filename: undefined, allImages: false, encoding: 'buffer' };
  if (filename) notes.push('A preview does not touch the file.');
  const codec =
    id === 'write' ? codecForSaving(format, filename) : codecs.find((each) => each.id === id);
  const loads = mode === 'load' || (mode === 'auto' && file && codec?.matches(file));
  if (!codec?.writes || loads)
    return loadFile(RED, { ...work, params, input: (scale === 1 && file) || work.input });
  if (mode === 'auto') notes.push(`This input is not a ${codec.name} file, so it is saved as one.`);
  return saveFile(RED, { ...work, params }, codec);
}

/** Bare pixels have no picture, so an image that pw-raw saves is loaded again where its format allows. */
async function saveAndReload(handle: Handle, work: FileWork, scene: Scene): Promise<Outcome> {
  const { params, options } = work;
  const isIn = (formats: readonly unknown[]): boolean => formats.includes(params.format);
  if (!isIn(WRITABLE_FORMATS)) {
    scene.notes.push(
      `There is no sample in ${params.format}: deploy the node, and send it a frame.`,
    );
    return { send: [] };
  }
  // A stand-in for the frame should not be refused for its size.
  const isStandIn = scene.isSample || scene.scale < 1;
  const size = { width: params.width, height: params.height };
  const input =
    isStandIn && (size.width || size.height)
      ? await run('resample', work.input, size, options)
      : (work.input as PixelImage);
  const [{ value: bytes }] = (await handle({ ...work, input, params: { ...params, mode: 'save' } }))
    .send;
  const set = { saved: bytes };
  if (!isIn(READABLE_FORMATS)) return { send: [{ set }] };
  const loading = { ...params, mode: 'load', width: input.width, height: input.height };
  const [{ value }] = (await handle({ ...work, input: bytes, params: loading })).send;
  return { send: [{ value, set }] };
}

export async function perform(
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
  // A handler of its own, so that no deployed node's state is read or changed.
  const handler = definition.start(SILENT_NODE, RED);
  const handle: Handle = async (each) => handler.handle(each);
  try {
    return await (id === 'raw' && scene.view ? saveAndReload(handle, work, scene) : handle(work));
  } finally {
    handler.reset?.();
  }
}

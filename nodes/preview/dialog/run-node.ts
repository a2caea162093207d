// Runs a node once, apart from the deployed one and from the file system.
import { codecs } from '../../../src/codecs/registry';
import { PixelwireError } from '../../../src/errors';
import { operations } from '../../../src/operations';
import { previewRaw } from '../../camera/raw-preview';
import { resolveFonts } from '../../draw/font-paths';
import { loadFile } from '../../files/load-file';
import { saveFile } from '../../files/save-file';
import { codecToWrite } from '../../files/write-node';
import type { NodeDefinition, Outcome, Work } from '../../runtime/definition';
import type { Red, RedNode } from '../../runtime/red';
import { isVolume } from '../views';
import type { PreviewInput } from './input';

const MOST_WORKING_BYTES = 256e6;
const SILENT_NODE: RedNode = { id: '', type: '', on() {}, status() {}, warn() {} };

export function isFileNode({ params }: NodeDefinition): boolean {
  return 'filename' in params;
}

/** It does what it would do, but always to and from the message. */
function runFileNode(
  RED: Red,
  id: string,
  work: Work,
  { file, scale, notes }: PreviewInput,
): Promise<Outcome> {
  const {
    filename,
    format,
    mode,
    encoding = 'buffer',
  } = work.params as Record<string, string | undefined>;
  const params = { ...work.params, filename: undefined, allImages: false, encoding: 'buffer' };
  if (filename) notes.push('A preview does not touch the file.');
  // pw-read has no codec of its own.
  const codec =
    id === 'write' ? codecToWrite(format, filename) : codecs.find((each) => each.id === id);
  const isOwnFile = file && codec?.matches(file);
  const loads = mode === 'load' || (mode === 'auto' && isOwnFile && encoding === 'buffer');
  if (!codec?.writes || loads) {
    // The parameters are scaled to a reduced copy, and then do not suit the file.
    const input = file && scale === 1 ? file : work.input;
    const font = resolveFonts(RED, work.params.font as string[] | undefined);
    return loadFile(RED, { ...work, params: { ...params, font }, input });
  }
  if (mode === 'auto' && !isOwnFile)
    notes.push(`This input is not a ${codec.name} file, so it is saved as one.`);
  return saveFile(RED, { ...work, params }, codec);
}

function checkWorkingBytes(id: string, { input, params }: Work): void {
  const operation = operations.find((each) => each.id === id);
  // A node may collect frames for an operation that takes a list of them.
  if (operation?.accept && !isVolume(input)) return;
  if ((operation?.workingBytes?.(input, params) ?? 0) > MOST_WORKING_BYTES)
    throw new PixelwireError('PW_LIMIT', 'this needs more memory than a preview may use');
}

export async function runNode(
  RED: Red,
  definition: NodeDefinition,
  work: Work,
  input: PreviewInput,
): Promise<Outcome> {
  const { id } = definition;
  if (isFileNode(definition)) return runFileNode(RED, id, work, input);
  if (input.view) checkWorkingBytes(id, work);
  // A handler of its own, so that no deployed node's state is read or changed.
  const handler = definition.start(SILENT_NODE, RED);
  try {
    if (id === 'raw' && input.view) return await previewRaw(handler, work, input);
    return await handler.handle(work);
  } finally {
    handler.reset?.();
  }
}

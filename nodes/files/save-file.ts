import type { Codec } from '../../src/codecs/codec';
import { writePath } from '../../src/files/io';
import { save } from '../../src/runner/saving';
import type { Outcome, Work } from '../runtime/definition';
import type { Red } from '../runtime/red';
import { filenameOf, pathOf } from './filename';

const lastWrites = new Map<string, Promise<unknown>>();

/** Frames are encoded side by side, yet the last one to come must be the one that stays in the file. */
async function writeInTurn(
  path: string,
  saving: ReturnType<typeof save>,
  signal?: AbortSignal,
): ReturnType<typeof save> {
  const writing = Promise.allSettled([lastWrites.get(path), saving]).then(async () => {
    const saved = await saving;
    await writePath(path, saved.bytes, signal);
    return saved;
  });
  lastWrites.set(path, writing);
  try {
    return await writing;
  } finally {
    if (lastWrites.get(path) === writing) lastWrites.delete(path);
  }
}

export async function saveFile(RED: Red, work: Work, codec: Codec): Promise<Outcome> {
  const { input, params, options } = work;
  const filename = filenameOf(work);
  const saving = save(codec, input, params, options);
  const { bytes, info } = await (filename
    ? writeInTurn(pathOf(RED, filename), saving, options.signal)
    : saving);
  const prefix = params.encoding === 'data-url' ? `data:${info.mimeType};base64,` : '';
  const value = params.encoding === 'buffer' ? bytes : prefix + bytes.toString('base64');
  return { send: [{ value, set: { imageInfo: info, ...(filename && { filename }) } }] };
}

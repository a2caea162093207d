// The two directions of a file node.
import { resolve } from 'node:path';
import type { Codec } from '../../src/codecs/codec';
import { describeJpegPath } from '../../src/codecs/sharp';
import { describe, PixelwireError } from '../../src/errors';
import { recognizeFile, recognizeImage } from '../../src/image/input';
import { readPath, writePath } from '../../src/runner/io';
import { load, loadInfo } from '../../src/runner/loading';
import { inWorker } from '../../src/runner/pool';
import { save } from '../../src/runner/saving';
import type { Outcome, Work } from '../runtime/definition';
import type { Red } from '../runtime/red';

export type FileWork = Work<Record<string, unknown>>;

let hasAnnounced = false;

/** Tells the log once which JPEG path is in use. It loads sharp, so it waits for a node that may need that. */
export function announceJpegPath(RED: Red): void {
  if (!hasAnnounced) RED.log.info(`[pixelwire] ${describeJpegPath()}`);
  hasAnnounced = true;
}

export function filenameOf({ params }: FileWork): string | undefined {
  return (params.filename as string | undefined)?.trim();
}

function pathOf(RED: Red, filename: string): string {
  return resolve(RED.settings.fileWorkingDirectory ?? '', filename);
}

async function passDecoded({ input, params, options }: FileWork): Promise<Outcome> {
  const image = await inWorker('adopt', { input: recognizeImage(input), params }, options);
  return { send: [{ value: params.headerOnly ? undefined : image }] };
}

/** Without `expected` any format loads, and so does an image that is decoded already. */
export async function loadFile(RED: Red, work: FileWork, expected?: Codec): Promise<Outcome> {
  const { input, params, options } = work;
  const filename = filenameOf(work);
  const bytes = filename
    ? await readPath(pathOf(RED, filename), options.signal)
    : recognizeFile(input);
  if (!bytes && !expected) return passDecoded(work);
  if (!bytes) {
    throw new PixelwireError(
      'PW_INPUT',
      `expected a ${expected?.name} file as a Buffer, base64 or a data URL, got ${describe(input)}`,
    );
  }
  const named = filename ? { filename } : {};
  if (params.headerOnly) {
    const imageInfo = await loadInfo({ bytes, expected, params }, options);
    return {
      send: [{ set: { imageInfo, ...named } }],
      status: `${imageInfo.width}×${imageInfo.height}`,
    };
  }
  const loaded = await load(
    { bytes, expected, params, selection: params.allImages ? 'all' : 'one' },
    options,
  );
  return {
    send: loaded.map(({ image, info }) => ({ value: image, set: { imageInfo: info, ...named } })),
    asSequence: params.allImages === true,
  };
}

export async function saveFile(RED: Red, work: FileWork, codec: Codec): Promise<Outcome> {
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

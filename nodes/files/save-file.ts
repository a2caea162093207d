import { extname } from 'node:path';
import type { Codec } from '../../src/codecs/codec';
import { cropParams, loadParams } from '../../src/codecs/params';
import { codecs } from '../../src/codecs/registry';
import { writePath } from '../../src/files/io';
import { isPixelImage, recognizeFile } from '../../src/image/input';
import type { PixelImage } from '../../src/image/pixel-image';
import { load } from '../../src/runner/loading';
import { save } from '../../src/runner/saving';
import type { Emission, Outcome, Work } from '../runtime/definition';
import type { Red } from '../runtime/red';
import { offerContentType } from './content-type';
import { filenameOf, pathOf } from './filename';

type Saving = ReturnType<typeof save>;

const lastWrites = new Map<string, Promise<unknown>>();

/** Frames are encoded side by side, yet the last one to come must be the one that stays in the file. */
async function writeInTurn(path: string, saving: Saving, signal?: AbortSignal): Saving {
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

function warnOfExtension(filename: string, codec: Codec, { options }: Work): void {
  const extension = extname(filename).toLowerCase();
  const named = codecs.find(({ extensions }) => extensions.includes(extension));
  if (!named || codec.extensions.includes(extension)) return;
  options.onWarning?.(
    `the file is saved as ${codec.name}, but its extension ${extension} stands for ${named.name}. Change the format or the file name`,
  );
}

/** A file is loaded with the node's settings for loading, which also crop it and scale it down. */
async function loadForSaving(bytes: Buffer, codec: Codec, work: Work): Promise<PixelImage[]> {
  const { params, options } = work;
  const keys = Object.keys({ ...loadParams, ...cropParams });
  const own = codec.matches(bytes) ? Object.keys(codec.loadParams) : [];
  const given = Object.fromEntries([...keys, ...own].map((key) => [key, params[key]]));
  // An animation that only changes its encoding must stay one.
  const staysWhole = params.mode === 'auto' && codec.savesMany && codec.matches(bytes);
  const wantsAll = params.allImages || (staysWhole && !params.imageIndex);
  const loaded = await load({ bytes, params: given, selection: wantsAll ? 'all' : 'one' }, options);
  return loaded.map(({ image }) => image);
}

function withoutCrop(params: Work['params']): Work['params'] {
  return Object.fromEntries(Object.entries(params).filter(([key]) => !(key in cropParams)));
}

/** One file, or one for each page if all are wanted and the format holds only one. */
async function encodeInput(codec: Codec, work: Work): Promise<Awaited<Saving>[]> {
  const { input, params, options } = work;
  const bytes = recognizeFile(input);
  if (!bytes) {
    if (params.keepExif && isPixelImage(input) && !input.exif) {
      options.onWarning?.(
        'this image has no Exif data to keep. Turn on "Keep Exif" in the node that loads the file',
      );
    }
    return [await save(codec, input, params, options)];
  }
  const images = await loadForSaving(bytes, codec, work);
  const files = [];
  for (const each of codec.savesMany ? [images] : images)
    files.push(await save(codec, each, withoutCrop(params), options));
  return files;
}

export async function saveFile(RED: Red, work: Work, codec: Codec): Promise<Outcome> {
  const { msg, params, options } = work;
  const filename = filenameOf(work);
  if (params.headerOnly) options.onWarning?.('headerOnly has no effect when a file is saved');
  const encoding = encodeInput(codec, work);
  if (filename) {
    warnOfExtension(filename, codec, work);
    const saving = encoding.then(([file]) => file);
    await writeInTurn(pathOf(RED, filename), saving, options.signal);
  }
  const send = (await encoding).map(({ bytes, info }): Emission => {
    const prefix = params.encoding === 'data-url' ? `data:${info.mimeType};base64,` : '';
    const value = params.encoding === 'buffer' ? bytes : prefix + bytes.toString('base64');
    offerContentType(msg, info.mimeType, codec.matches);
    return { value, set: { imageInfo: info, ...(filename && { filename }) } };
  });
  return { send, asSequence: params.allImages === true && !codec.savesMany };
}

import type { Codec } from '../../src/codecs/codec';
import { cropParams } from '../../src/codecs/params';
import { codecForSaving, codecs } from '../../src/codecs/registry';
import { choice, type ParamSpec } from '../../src/params';
import { defineNode } from '../runtime/definition';
import { filenameOf } from './filename';
import { logJpegLibrary } from './jpeg-notice';
import { FILE_REPORTS, filename, nodeSaveParams } from './params';
import { saveFile } from './save-file';

const writable = codecs.filter(({ writes }) => writes);

/** Each format's own parameters, shown for that format and while the file name decides. */
function formatParams(): Record<string, ParamSpec> {
  const params: Record<string, ParamSpec> = {};
  for (const [key, spec] of writable.flatMap(({ saveParams }) => Object.entries(saveParams))) {
    const formats = writable.filter(({ saveParams }) => key in saveParams).map(({ id }) => id);
    // Of formats that share a key the first declares it: WebP's `quality` would depend on `lossless`.
    params[key] ??= { ...spec, shownWhen: { format: ['', ...formats], ...spec.shownWhen } };
  }
  return params;
}

/** `jpg`, `.jpg`, `image/jpeg` and the unofficial `image/jpg` all mean `jpeg`. */
function otherNames(): Record<string, string> {
  const entries = writable.flatMap(({ id, extensions, mimeTypes }) => {
    const words = extensions.map((extension) => extension.slice(1));
    const names = [...words, ...extensions, ...mimeTypes, ...words.map((word) => `image/${word}`)];
    return names.map((name) => [name, id]);
  });
  return Object.fromEntries(entries);
}

export function codecToWrite(format?: string, filename?: string): Codec {
  return codecForSaving(format ?? (filename ? undefined : 'png'), filename);
}

export const writeNode = defineNode({
  id: 'write',
  paletteLabel: 'save image',
  summary: 'Saves an image in any format, to the message or to a file.',
  help: 'Missing folders are created. The file is written under a temporary name and then renamed, so a crash or a full disk does not damage the old file.\n\nIf the saved file is the answer to an HTTP In node, it gets the right Content-Type.',
  label: '{format} {filename}',
  takes: 'An image. TIFF, GIF and WebP also take an array of images.',
  gives: 'The saved file.',
  reports: FILE_REPORTS,
  params: {
    format: choice(
      writable.map(({ id }) => id),
      {
        optional: true,
        aliases: otherNames(),
        placeholder: "by the file name's extension, or PNG",
        help: "The format to save as. If it is empty, the file name's extension decides. With no file name either, the format is PNG.",
      },
    ),
    filename,
    ...formatParams(),
    ...nodeSaveParams,
    ...cropParams,
  },
  start(_node, RED) {
    logJpegLibrary(RED);
    return {
      handle: (work) => saveFile(RED, work, codecToWrite(work.params.format, filenameOf(work))),
    };
  },
});

import { cropParams } from '../../src/codecs/params';
import { codecForSaving, codecs } from '../../src/codecs/registry';
import { anyOf, choice, type ParamSpec } from '../../src/params';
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

export const writeNode = defineNode({
  id: 'write',
  summary: 'Saves an image in any format, to the message or to a file.',
  help: 'Saving to a file creates its folders and is atomic: a crash or a full disk leaves the old file whole.',
  label: '{format} {filename}',
  takes: 'An image; for TIFF and GIF also an array of images.',
  gives: 'The saved file.',
  reports: FILE_REPORTS,
  starters: { format: 'png' },
  params: {
    format: choice(
      writable.map(({ id }) => id),
      {
        optional: true,
        placeholder: "by the file name's extension",
        help: 'The format to save as.',
      },
    ),
    filename,
    ...formatParams(),
    ...nodeSaveParams,
    ...cropParams,
  },
  rules: [anyOf('format', 'filename')],
  start(_node, RED) {
    logJpegLibrary(RED);
    return {
      handle: (work) => saveFile(RED, work, codecForSaving(work.params.format, filenameOf(work))),
    };
  },
});

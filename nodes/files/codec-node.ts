import { unsupported, type Codec } from '../../src/codecs/codec';
import { cropParams, twoWayParams } from '../../src/codecs/params';
import { identify } from '../../src/codecs/registry';
import { recognizeFile } from '../../src/image/input';
import { choice, onlyWhen, type ParamSpecs } from '../../src/params';
import { defineNode, type NodeDefinition, type Work } from '../runtime/definition';
import { describeUnused } from './directions';
import { filenameOf } from './filename';
import { logJpegLibrary } from './jpeg-notice';
import { loadFile } from './load-file';
import { autoWithFilenameError } from './mode';
import { FILE_REPORTS, filename, nodeLoadParams, nodeSaveParams } from './params';
import { saveFile } from './save-file';

const mode = choice(['auto', 'load', 'save'], {
  default: 'auto',
  help: '`auto` loads a file of this format, and saves any other image. If the encoding is `base64` or `data-url`, it always saves. With a file name, choose `load` or `save`.',
});

function shouldLoad(codec: Codec, work: Work, bytes: Buffer | undefined): boolean {
  const { mode, encoding = 'buffer' } = work.params;
  if (mode !== 'auto') return mode === 'load';
  if (filenameOf(work)) throw autoWithFilenameError();
  return encoding === 'buffer' && bytes !== undefined && identify(bytes) === codec;
}

/** People search the palette for "jpg" as often as for "jpeg". */
function paletteLabelOf({ id, extensions }: Codec): string {
  const usual = extensions[0].slice(1);
  return id.includes(usual) ? id : `${id} / ${usual}`;
}

function paramsOf(codec: Codec): ParamSpecs {
  const loading = { ...codec.loadParams, ...nodeLoadParams };
  const saving = { ...codec.saveParams, ...nodeSaveParams };
  return {
    ...{ mode, filename, ...twoWayParams },
    ...onlyWhen({ mode: ['auto', 'load'] }, loading),
    ...(codec.writes && onlyWhen({ mode: ['auto', 'save'] }, saving)),
    // They keep their place above, and lose the condition.
    ...twoWayParams,
    ...cropParams,
  };
}

/** A node that works both ways, like the core JSON node. */
export function codecNode(codec: Codec): NodeDefinition {
  const { id, name, reads, writes } = codec;
  const params = paramsOf(codec);
  const aFile = `${/^[AI]/.test(name) ? 'An' : 'A'} ${name} file`;
  return defineNode({
    id,
    paletteLabel: paletteLabelOf(codec),
    summary: writes ? `Loads ${name} files, and saves images as ${name}.` : `Loads ${name} files.`,
    help: [reads, writes].filter(Boolean).join('\n\n'),
    label: '{mode}',
    takes: writes
      ? `${aFile} to load, or an image${codec.savesMany ? ' or an array of images' : ''} to save.`
      : `${aFile}.`,
    gives: writes ? 'The loaded image, or the saved file.' : 'The loaded image.',
    reports: FILE_REPORTS,
    params,
    start(_node, RED) {
      if (codec.native) logJpegLibrary(RED);
      return {
        handle(work) {
          const loadsByName = filenameOf(work) && work.params.mode === 'load';
          const bytes = loadsByName ? undefined : recognizeFile(work.input);
          // Base64 is decoded only once.
          const given = { ...work, input: bytes ?? work.input };
          const loads = shouldLoad(codec, work, bytes);
          // A file that is converted is loaded and saved, so then all settings apply.
          if (loads || !bytes) {
            const warning = describeUnused(params, work.params, loads ? 'save' : 'load');
            if (warning) work.options.onWarning?.(warning);
          }
          if (loads) return loadFile(RED, given, codec);
          if (!writes) throw unsupported(`saving as ${name}`, 'that format is only read');
          return saveFile(RED, given, codec);
        },
      };
    },
  });
}

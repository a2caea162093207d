import { unsupported, type Codec } from '../../src/codecs/codec';
import { cropParams } from '../../src/codecs/params';
import { identify } from '../../src/codecs/registry';
import { recognizeFile } from '../../src/image/input';
import { choice, onlyWhen } from '../../src/params';
import { defineNode, type NodeDefinition, type Work } from '../runtime/definition';
import { filenameOf } from './filename';
import { logJpegLibrary } from './jpeg-notice';
import { loadFile } from './load-file';
import { autoWithFilenameError } from './mode';
import { FILE_REPORTS, filename, nodeLoadParams, nodeSaveParams } from './params';
import { saveFile } from './save-file';

const mode = choice(['auto', 'load', 'save'], {
  default: 'auto',
  help: '`auto` loads a file in this format and saves any other image. With a file name, choose `load` or `save`.',
});

function shouldLoad(codec: Codec, work: Work, bytes: Buffer | undefined): boolean {
  if (work.params.mode !== 'auto') return work.params.mode === 'load';
  if (filenameOf(work)) throw autoWithFilenameError();
  return bytes !== undefined && identify(bytes) === codec;
}

/** A node that works both ways, like the core JSON node. */
export function codecNode(codec: Codec): NodeDefinition {
  const { id, name, reads, writes } = codec;
  return defineNode({
    id,
    summary: writes ? `Loads ${name} files, and saves images as ${name}.` : `Loads ${name} files.`,
    help: [reads, writes].filter(Boolean).join('\n\n'),
    label: '{mode}',
    takes: writes
      ? `A ${name} file to load, or an image${codec.savesMany ? ' or an array of images' : ''} to save.`
      : `A ${name} file.`,
    gives: writes ? 'The loaded image, or the saved file.' : 'The loaded image.',
    reports: FILE_REPORTS,
    params: {
      mode,
      filename,
      ...onlyWhen({ mode: ['auto', 'load'] }, { ...codec.loadParams, ...nodeLoadParams }),
      ...(writes &&
        onlyWhen({ mode: ['auto', 'save'] }, { ...codec.saveParams, ...nodeSaveParams })),
      ...cropParams,
    },
    start(_node, RED) {
      if (codec.native) logJpegLibrary(RED);
      return {
        handle(work) {
          const loadsByName = filenameOf(work) && work.params.mode === 'load';
          const bytes = loadsByName ? undefined : recognizeFile(work.input);
          // Base64 is decoded only once.
          const given = { ...work, input: bytes ?? work.input };
          if (shouldLoad(codec, work, bytes)) return loadFile(RED, given, codec);
          if (!writes) throw unsupported(`saving as ${name}`, 'that format is only read');
          return saveFile(RED, given, codec);
        },
      };
    },
  });
}

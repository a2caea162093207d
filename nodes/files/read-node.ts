import { cropParams } from '../../src/codecs/params';
import { codecs } from '../../src/codecs/registry';
import { defineNode } from '../runtime/definition';
import { logJpegLibrary } from './jpeg-notice';
import { loadFile } from './load-file';
import { FILE_REPORTS, filename, nodeLoadParams } from './params';

export const readNode = defineNode({
  id: 'read',
  paletteLabel: 'load image',
  summary: 'Loads an image file of any format. The format is detected from the content.',
  help: `It reads ${codecs.map(({ name }) => name).join(', ')}. The image keeps the file's own type: indexed, 1-bit, gray or 16-bit.`,
  label: '{filename}',
  takes: 'A file as a Buffer, base64 or a data URL; with a file name, any message.',
  reports: FILE_REPORTS,
  params: { filename, ...nodeLoadParams, ...cropParams },
  start(_node, RED) {
    logJpegLibrary(RED);
    return { handle: (work) => loadFile(RED, work) };
  },
});

import { defineCodec, singleImage } from '../codec';
import { background } from '../params';
import { decodedRows } from '../shared/stored-rows';
import { formType } from './chunks';
import { readHeader } from './header';

// Loaded on first use, to keep Node-RED's start short.
const decoder = () => require('./decode') as typeof import('./decode');
const encoder = () => require('./encode') as typeof import('./encode');

export const iff = defineCodec({
  id: 'iff',
  name: 'IFF',
  extensions: ['.iff', '.lbm', '.ilbm'],
  mimeTypes: ['image/x-iff', 'image/x-ilbm'],
  reads:
    'It loads Amiga ILBM and PBM pictures with 1 to 8, 24 or 32 bit planes. They may use HAM, half-brite, palette changes and masks.',
  writes:
    'It saves run-length coded ILBM with as few planes as it can, with a mask, dpi and comments. 16-bit samples become 8-bit.',
  loadParams: {},
  saveParams: { background },
  matches: (bytes) => ['ILBM', 'PBM '].includes(formType(bytes)),
  open(bytes) {
    const header = readHeader(bytes);
    return singleImage(header, ({ region }) =>
      decodedRows(decoder().decodeIff(header, region), region),
    );
  },
  encode: ([image], params) => encoder().encodeIff(image, params.background),
});

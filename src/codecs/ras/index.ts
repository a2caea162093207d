import { defineCodec, singleImage } from '../codec';
import { background } from '../params';
import { MAGIC, readHeader } from './header';

// Loaded on first use, to keep Node-RED's start short.
const decoder = () => require('./decode') as typeof import('./decode');
const encoder = () => require('./encode') as typeof import('./encode');

export const ras = defineCodec({
  id: 'ras',
  name: 'Sun raster',
  extensions: ['.ras', '.sun', '.im1', '.im8', '.im24', '.im32'],
  mimeTypes: ['image/x-ras', 'image/x-sun-raster', 'image/x-cmu-raster'],
  reads:
    'It loads files with 1, 4, 8, 24 or 32 bits per pixel. They may be run-length coded, and may have a colour map.',
  writes:
    'It saves without compression, with 1, 8 or 24 bits per pixel. Transparency is not saved, and 16-bit samples become 8-bit.',
  loadParams: {},
  saveParams: { background },
  matches: (bytes) => bytes.length >= 4 && bytes.readUInt32BE(0) === MAGIC,
  open(bytes) {
    const header = readHeader(bytes);
    return singleImage(header, ({ region }) => decoder().decodeRas(bytes, header, region));
  },
  encode: ([image], params) => encoder().encodeRas(image, params.background),
});

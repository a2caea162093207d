import { defineCodec } from '../codec';
import { readFirstHeader } from './header';
import { palmParams } from './params';

// Loaded on first use, to keep Node-RED's start short.
const decoder = () => require('./decode') as typeof import('./decode');
const encoder = () => require('./encode') as typeof import('./encode');

export const palm = defineCodec({
  id: 'palm',
  name: 'Palm',
  extensions: ['.palm'],
  mimeTypes: [],
  reads:
    'It loads Palm OS bitmaps and bitmap families of versions 0 to 3, with 1 to 16 bits per pixel. They may be compressed, and may have a transparent colour.',
  writes:
    'It saves 1, 2, 4 or 8 bits per pixel, or 16 bits (5-6-5) for an RGB image. One colour can be transparent.',
  loadParams: {},
  saveParams: palmParams,
  hasNoSignature: true,
  matches: (bytes) => readFirstHeader(bytes) !== undefined,
  open: (bytes) => decoder().openPalm(bytes),
  encode: ([image], params) => encoder().encodePalm(image, params),
});

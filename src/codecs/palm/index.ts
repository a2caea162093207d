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
    'Palm OS bitmaps and families of versions 0 to 3, at 1 to 16 bits a pixel, with any compression and a transparent colour.',
  writes: '1, 2, 4 or 8 bits a pixel, or 5-6-5 for true colour, with one transparent colour.',
  loadParams: {},
  saveParams: palmParams,
  hasNoSignature: true,
  matches: (bytes) => readFirstHeader(bytes) !== undefined,
  open: (bytes) => decoder().openPalm(bytes),
  encode: ([image], params) => encoder().encodePalm(image, params),
});

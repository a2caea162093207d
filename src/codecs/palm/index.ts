import { defineCodec } from '../codec';
import { openPalm } from './decode';
import { encodePalm } from './encode';
import { readFirstHeader } from './header';
import { palmParams } from './params';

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
  open: openPalm,
  encode: ([image], params) => encodePalm(image, params),
});

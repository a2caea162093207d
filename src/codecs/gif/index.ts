import { defineCodec } from '../codec';
import { gifParams } from './params';

// Loaded on first use, to keep Node-RED's start short.
const decoder = () => require('./decode') as typeof import('./decode');
const encoder = () => require('./encode') as typeof import('./encode');

export const gif = defineCodec({
  id: 'gif',
  name: 'GIF',
  extensions: ['.gif'],
  mimeTypes: ['image/gif'],
  reads:
    'It loads still and animated files. Each frame is the whole picture, as a browser shows it.',
  writes:
    'It saves up to 256 colours, with transparency and comments. If the image has more colours, they are reduced by median cut. An array of images becomes an animation.',
  loadParams: {},
  saveParams: gifParams,
  savesMany: true,
  matches: (bytes) => /^GIF8[79]a/.test(bytes.toString('latin1', 0, 6)),
  open: (bytes) => decoder().openGif(bytes),
  encode: (images, params, progress) => encoder().encodeGif(images, params, progress),
});

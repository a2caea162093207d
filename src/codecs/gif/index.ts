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
  reads: 'Still and animated files. Each frame comes as the whole canvas, as a browser shows it.',
  writes:
    'Up to 256 colours, by median cut where the image has more, with transparency and comments. An array of images becomes an animation.',
  loadParams: {},
  saveParams: gifParams,
  savesMany: true,
  matches: (bytes) => /^GIF8[79]a/.test(bytes.toString('latin1', 0, 6)),
  open: (bytes) => decoder().openGif(bytes),
  encode: (images, params, progress) => encoder().encodeGif(images, params, progress),
});

import { defineCodec, singleImage } from '../codec';
import { SIGNATURE } from './chunks';
import { readHeader } from './header';
import { pngParams } from './params';

// Loaded on first use, to keep Node-RED's start short.
const decoder = () => require('./decode') as typeof import('./decode');
const encoder = () => require('./encode') as typeof import('./encode');

export const png = defineCodec({
  id: 'png',
  name: 'PNG',
  extensions: ['.png'],
  mimeTypes: ['image/png'],
  reads:
    'Every colour type and depth, plain or interlaced, with transparency; of an animation, the still picture.',
  writes:
    'All six types with alpha, dpi and comments; bilevel and indexed images at the fewest bits.',
  loadParams: {},
  saveParams: pngParams,
  matches: (bytes) => bytes.toString('latin1', 0, SIGNATURE.length) === SIGNATURE,

  open(bytes) {
    const header = readHeader(bytes);
    return singleImage(header, (plan) => decoder().decodePng(bytes, header, plan));
  },

  encode: ([image], options, progress) => encoder().encodePng(image, options, progress),
});

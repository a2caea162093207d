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
    'It loads every kind of PNG file, with transparency. From an animated PNG, it loads only the still picture.',
  writes:
    'It saves every type of image without loss, with transparency, dpi and comments. Black-and-white and paletted images use as few bits as they can.',
  loadParams: {},
  saveParams: pngParams,
  matches: (bytes) => bytes.toString('latin1', 0, SIGNATURE.length) === SIGNATURE,

  open(bytes) {
    const header = readHeader(bytes);
    return singleImage(header, (plan) => decoder().decodePng(bytes, header, plan));
  },

  encode: ([image], options, progress) => encoder().encodePng(image, options, progress),
});

import { defineCodec, singleImage } from '../codec';
import { isForKernels, readHeader } from './header';
import { MARKER } from './markers';
import { native } from './native';
import { jpegParams } from './params';

// Loaded on first use, to keep Node-RED's start short.
const decoder = () => require('./decode') as typeof import('./decode');
const encoder = () => require('./encode') as typeof import('./encode');

export const jpeg = defineCodec({
  id: 'jpeg',
  name: 'JPEG',
  extensions: ['.jpg', '.jpeg', '.jpe', '.jfif'],
  mimeTypes: ['image/jpeg'],
  reads:
    'It loads baseline and progressive files in gray, colour or CMYK, and the frames of Motion-JPEG. Photos are turned upright by their Exif orientation.',
  writes:
    'It saves baseline or progressive files at 8 bits, gray or colour, with dpi and comments.',
  loadParams: {},
  saveParams: jpegParams,
  matches: (bytes) => bytes[0] === 0xff && bytes[1] === MARKER.startOfImage,
  decodesLess: isForKernels,

  open(bytes) {
    const header = readHeader(bytes);
    return singleImage(header, (plan) => decoder().decodeJpeg(bytes, header, plan));
  },

  encode: ([image], options, progress) => encoder().encodeJpeg(image, options, progress),
  native,
});

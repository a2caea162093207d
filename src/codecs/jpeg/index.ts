import { defineCodec } from '../codec';
import { decodeJpeg } from './decode';
import { encodeJpeg, saveParams } from './encode';
import { readHeader } from './header';
import { MARKER } from './markers';
import { native } from './native';

export const jpeg = defineCodec({
  id: 'jpeg',
  name: 'JPEG',
  extensions: ['.jpg', '.jpeg', '.jpe', '.jfif'],
  mimeTypes: ['image/jpeg'],
  reads:
    'Baseline and progressive files in gray, colour or CMYK, Motion-JPEG frames, and Exif orientation.',
  writes: 'Baseline or progressive files at 8 bits, gray or colour, with dpi and comments.',
  loadParams: {},
  saveParams,
  matches: (bytes) => bytes[0] === 0xff && bytes[1] === MARKER.startOfImage,

  open(bytes) {
    const header = readHeader(bytes);
    return {
      count: 1,
      header: () => header,
      decode: (_, plan) => decodeJpeg(bytes, header, plan.keepTruncated),
    };
  },

  encode: ([image], options) => encodeJpeg(image, options),
  native,
});

import { defineCodec, singleImage } from '../codec';
import { decodeJpeg } from './decode';
import { encodeJpeg } from './encode';
import { readHeader } from './header';
import { MARKER } from './markers';
import { native } from './native';
import { jpegParams } from './params';

export const jpeg = defineCodec({
  id: 'jpeg',
  name: 'JPEG',
  extensions: ['.jpg', '.jpeg', '.jpe', '.jfif'],
  mimeTypes: ['image/jpeg'],
  reads:
    'Baseline and progressive files in gray, colour or CMYK, Motion-JPEG frames, and Exif orientation.',
  writes: 'Baseline or progressive files at 8 bits, gray or colour, with dpi and comments.',
  loadParams: {},
  saveParams: jpegParams,
  matches: (bytes) => bytes[0] === 0xff && bytes[1] === MARKER.startOfImage,

  open(bytes) {
    const header = readHeader(bytes);
    return singleImage(header, (plan) => decodeJpeg(bytes, header, plan.keepTruncated));
  },

  encode: ([image], options) => encodeJpeg(image, options),
  native,
});

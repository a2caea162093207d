import { defineCodec, singleImage } from '../codec';
import { FILE_HEADER_BYTES, isHeaderSize, readHeader } from './header';

// Loaded on first use, to keep Node-RED's start short.
const decoder = () => require('./decode') as typeof import('./decode');
const encoder = () => require('./encode') as typeof import('./encode');

export const bmp = defineCodec({
  id: 'bmp',
  name: 'BMP',
  extensions: ['.bmp', '.rle'],
  mimeTypes: ['image/bmp', 'image/x-ms-bmp'],
  reads:
    'It loads Windows and OS/2 bitmaps with 1 to 32 bits per pixel. They may be run-length coded, and may have bit fields and transparency.',
  writes:
    'It saves without compression, with 1, 4, 8 or 24 bits per pixel as the image needs, or 32 with transparency. 16-bit samples become 8-bit.',
  loadParams: {},
  saveParams: {},
  // Text may start with "BM" too, but cannot spell a header size.
  matches: (bytes) =>
    bytes.length >= FILE_HEADER_BYTES + 4 &&
    bytes.toString('latin1', 0, 2) === 'BM' &&
    isHeaderSize(bytes.readUInt32LE(FILE_HEADER_BYTES)),
  open(bytes) {
    const header = readHeader(bytes);
    return singleImage(header, ({ region }) => decoder().decodeBmp(bytes, header, region));
  },
  encode: ([image]) => encoder().encodeBmp(image),
});

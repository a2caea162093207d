import { choice } from '../../params';
import { defineCodec } from '../codec';
import { openTiff } from './decode';
import { encodeTiff } from './encode';
import { COMPRESSION_NAMES } from './write-strips';

/** Classic and BigTIFF, in both byte orders. */
const SIGNATURES = ['II*\0', 'MM\0*', 'II+\0', 'MM\0+'];

export const tiff = defineCodec({
  id: 'tiff',
  name: 'TIFF',
  extensions: ['.tif', '.tiff'],
  mimeTypes: ['image/tiff', 'image/tif'],
  reads:
    'Every page of TIFF and BigTIFF files, in strips or tiles, at any depth: gray, palette, RGB, CMYK, YCbCr, Lab and LogLuv, with PackBits, LZW, Deflate, fax or JPEG compression.',
  writes:
    'Every type without loss, with alpha, dpi and comments; an array of images becomes pages.',
  loadParams: {},
  saveParams: {
    tiffCompression: choice(COMPRESSION_NAMES, {
      optional: true,
      label: 'Compression',
      placeholder: 'group4 for bilevel, else lzw',
      help: 'None of them loses anything. `deflate` is smaller and slower than `lzw`; `group4` takes only bilevel images.',
    }),
  },
  savesMany: true,
  matches: (bytes) => SIGNATURES.includes(bytes.toString('latin1', 0, 4)),
  open: openTiff,
  encode: (images, { tiffCompression }) => encodeTiff(images, tiffCompression),
});

import { defineCodec } from '../codec';
import { tiffParams } from './params';

// Loaded on first use, to keep Node-RED's start short.
const decoder = () => require('./decode') as typeof import('./decode');
const encoder = () => require('./encode') as typeof import('./encode');

/** Classic and BigTIFF, in both byte orders. */
const SIGNATURES = ['II*\0', 'MM\0*', 'II+\0', 'MM\0+'];

export const tiff = defineCodec({
  id: 'tiff',
  name: 'TIFF',
  extensions: ['.tif', '.tiff'],
  mimeTypes: ['image/tiff', 'image/tif'],
  reads:
    'It loads every page of TIFF and BigTIFF files, at any bit depth. The colours may be gray, palette, RGB, CMYK, YCbCr, Lab or LogLuv. The compression may be PackBits, LZW, Deflate, fax or JPEG. Signed and floating-point values are stretched from black to white, and `msg.imageInfo.range` gives their range.',
  writes:
    'It saves every type of image without loss, with transparency, dpi and comments. An array of images becomes a file with several pages.',
  loadParams: {},
  saveParams: tiffParams,
  savesMany: true,
  matches: (bytes) => SIGNATURES.includes(bytes.toString('latin1', 0, 4)),
  open: (bytes) => decoder().openTiff(bytes),
  encode: (images, { tiffCompression }, progress) =>
    encoder().encodeTiff(images, tiffCompression, progress),
});

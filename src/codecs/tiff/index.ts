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
    'Every page of TIFF and BigTIFF files, in strips or tiles, at any depth: gray, palette, RGB, CMYK, YCbCr, Lab and LogLuv, with PackBits, LZW, Deflate, fax or JPEG compression.',
  writes:
    'Every type without loss, with alpha, dpi and comments; an array of images becomes pages.',
  loadParams: {},
  saveParams: tiffParams,
  savesMany: true,
  matches: (bytes) => SIGNATURES.includes(bytes.toString('latin1', 0, 4)),
  open: (bytes) => decoder().openTiff(bytes),
  encode: (images, { tiffCompression }, progress) =>
    encoder().encodeTiff(images, tiffCompression, progress),
});

import { defineCodec } from '../codec';
import { SIGNATURE } from './document';

// Loaded on first use, to keep Node-RED's start short.
const decoder = () => require('./decode') as typeof import('./decode');
const encoder = () => require('./encode') as typeof import('./encode');

export const psd = defineCodec({
  id: 'psd',
  name: 'PSD',
  extensions: ['.psd'],
  mimeTypes: ['image/psd', 'image/x-psd', 'image/vnd.adobe.photoshop'],
  reads:
    'The merged picture of Photoshop PSD and PSB files, with its transparency: bitmap, gray, duotone, indexed, RGB, CMYK and Lab, at 1 to 32 bits.',
  writes: 'Every type without loss, with dpi and comments; an image with alpha becomes one layer.',
  loadParams: {},
  saveParams: {},
  matches: (bytes) => bytes.toString('latin1', 0, SIGNATURE.length) === SIGNATURE,
  open: (bytes) => decoder().openPsd(bytes),
  encode: ([image], _params, progress) => encoder().encodePsd(image, progress),
});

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
    "It loads the merged picture of Photoshop's PSD and PSB files, with its transparency. The mode may be bitmap, gray, duotone, indexed, RGB, CMYK or Lab, at 1 to 32 bits.",
  writes:
    'It saves every type of image without loss, with dpi and comments. An image with transparency is saved as one layer.',
  loadParams: {},
  saveParams: {},
  matches: (bytes) => bytes.toString('latin1', 0, SIGNATURE.length) === SIGNATURE,
  open: (bytes) => decoder().openPsd(bytes),
  encode: ([image], _params, progress) => encoder().encodePsd(image, progress),
});

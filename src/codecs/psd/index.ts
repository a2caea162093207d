import { defineCodec } from '../codec';
import { openPsd } from './decode';
import { SIGNATURE } from './document';
import { encodePsd } from './encode';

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
  open: openPsd,
  encode: ([image]) => encodePsd(image),
});

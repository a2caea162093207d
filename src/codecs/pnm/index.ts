import { channelCount, type Shape } from '../../image/pixel-image';
import { defineCodec } from '../codec';
import { findMagic } from './header';
import { pnmParams } from './params';

// Loaded on first use, to keep Node-RED's start short.
const decoder = () => require('./open') as typeof import('./open');
const encoder = () => require('./encode') as typeof import('./encode');

const PBM = { extension: '.pbm', mimeType: 'image/x-portable-bitmap' };
const PGM = { extension: '.pgm', mimeType: 'image/x-portable-graymap' };
const PPM = { extension: '.ppm', mimeType: 'image/x-portable-pixmap' };
const PAM = { extension: '.pam', mimeType: 'image/x-portable-arbitrarymap' };
const FROM_P1_TO_P7 = [PBM, PGM, PPM, PBM, PGM, PPM, PAM];

function suggest(image: Shape & { alpha?: unknown }, bytes?: Buffer): typeof PAM {
  const magic = bytes && findMagic(bytes);
  if (magic) return FROM_P1_TO_P7[magic.kind - 1];
  if (image.alpha) return PAM;
  if (image.type === 'bilevel') return PBM;
  return image.type === 'paletted8' || channelCount(image) === 3 ? PPM : PGM;
}

export const pnm = defineCodec({
  id: 'pnm',
  name: 'PNM',
  extensions: ['.pnm', '.pbm', '.pgm', '.ppm', '.pam'],
  mimeTypes: [
    'image/x-portable-anymap',
    ...[PBM, PGM, PPM, PAM].map(({ mimeType }) => mimeType),
    'image/x-pnm',
    'image/x-pbm',
    'image/x-pgm',
    'image/x-ppm',
  ],
  reads:
    'It loads PBM, PGM and PPM files as text or binary, and PAM files with transparency. They may have up to 16 bits, and several images in one file.',
  writes:
    'It saves PBM, PGM or PPM, depending on the type of the image, with comments. An image with transparency is saved as PAM.',
  loadParams: {},
  saveParams: pnmParams,
  matches: (bytes) => findMagic(bytes) !== undefined,
  suggest,
  open: (bytes) => decoder().openPnm(bytes),
  encode: ([image], params, progress) => encoder().encodePnm(image, params, progress),
});

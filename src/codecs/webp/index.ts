import { defineCodec, unsupported } from '../codec';
import { readHeader } from './container';
import { native } from './native';
import { webpParams } from './params';

export const webp = defineCodec({
  id: 'webp',
  name: 'WebP',
  extensions: ['.webp'],
  mimeTypes: ['image/webp'],
  reads:
    'Lossy and lossless files with alpha, and the frames of an animation. It needs the sharp package.',
  writes: 'One lossy or lossless picture at 8 bits, with alpha and dpi.',
  loadParams: {},
  saveParams: webpParams,
  matches: (bytes) => /^RIFF.{4}WEBP/s.test(bytes.toString('latin1', 0, 12)),

  open(bytes) {
    const header = readHeader(bytes);
    return {
      count: header.count,
      header: () => header,
      decode() {
        throw unsupported(
          'WebP without the sharp package',
          'install sharp, or convert the file to JPEG or PNG',
        );
      },
    };
  },

  native,
});

import { defineCodec, type ImageFile } from '../codec';
import { readHeader } from './header';
import { native } from './native';
import { webpParams } from './params';

// Loaded on first use, to keep Node-RED's start short.
const decoder = () => require('./decode') as typeof import('./decode');
const encoder = () => require('./encode') as typeof import('./encode');

export const webp = defineCodec({
  id: 'webp',
  name: 'WebP',
  extensions: ['.webp'],
  mimeTypes: ['image/webp'],
  reads: 'It loads lossy and lossless files with transparency, and the frames of an animation.',
  writes:
    'It saves lossy or lossless files at 8 bits, with transparency and dpi. An array of images becomes an animation.',
  loadParams: {},
  saveParams: webpParams,
  savesMany: true,
  matches: (bytes) => /^RIFF.{4}WEBP/s.test(bytes.toString('latin1', 0, 12)),

  async ready(purpose) {
    if (purpose === 'probe') return;
    const libwebp = require('./libwebp') as typeof import('./libwebp');
    await (purpose === 'load' ? libwebp.decoder : libwebp.encoder).ready();
  },

  open(bytes) {
    const header = readHeader(bytes);
    const { frames } = header;
    let decode: ImageFile['decode'] | undefined;
    return {
      count: Math.max(1, frames.length),
      header: (index) =>
        frames.length > 1 ? { ...header, frameDelay: frames[index].delay } : header,
      decode: (index, plan) => (decode ??= decoder().webpDecoder(bytes, header))(index, plan),
    };
  },

  encode: (images, options, progress) => encoder().encodeWebp(images, options, progress),
  native,
});

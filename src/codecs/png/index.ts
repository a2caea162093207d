import { defineCodec, singleImage } from '../codec';
import { SIGNATURE } from './chunks';
import { decodePng } from './decode';
import { encodePng } from './encode';
import { readHeader } from './header';
import { pngParams } from './params';

export const png = defineCodec({
  id: 'png',
  name: 'PNG',
  extensions: ['.png'],
  mimeTypes: ['image/png'],
  reads:
    'Every colour type and depth, plain or interlaced, with transparency; of an animation, the still picture.',
  writes:
    'All six types with alpha, dpi and comments; bilevel and indexed images at the fewest bits.',
  loadParams: {},
  saveParams: pngParams,
  matches: (bytes) => bytes.toString('latin1', 0, SIGNATURE.length) === SIGNATURE,

  open(bytes) {
    const header = readHeader(bytes);
    return singleImage(header, (plan) => decodePng(bytes, header, plan.keepTruncated));
  },

  encode: ([image], options) => encodePng(image, options),
});

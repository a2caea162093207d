// The kinds of TIFF that the encoder does not write.
import { deflateSync } from 'node:zlib';
import { save } from '../../support/codec-files.mjs';
import { noiseImage } from '../../support/images.mjs';
import { bitsOf, DATA_OFFSET, grayTags, tiffOf } from '../../support/tiff.mjs';

const { data: noise } = noiseImage('rgb24', 8, 8);
const photo = save('jpeg', noiseImage('rgb24', 8, 8));
const colorTags = (photometric, bits = 8) => ({
  ...grayTags(4, 4, bits),
  262: photometric,
  277: 3,
});
const photoTags = { ...colorTags(6), 256: 8, 257: 8 };
const sixBlocks = [0, 4, 8, 12, 16, 20].map((offset) => DATA_OFFSET + offset);

export const samples = {
  'planar tiles': tiffOf(noise, {
    ...colorTags(2),
    257: 2,
    284: 2,
    322: 2,
    323: 2,
    324: sixBlocks,
    325: Array(6).fill(4),
  }),
  'predicted floats': tiffOf(deflateSync(noise), { ...colorTags(2, 32), 259: 8, 317: 3, 339: 3 }),
  'signed 12-bit': tiffOf(noise, { ...grayTags(5, 3, 12), 339: 2 }),
  'subsampled YCbCr': tiffOf(noise, { ...colorTags(6), 530: [2, 2] }),
  'CMYK with associated alpha': tiffOf(noise, { ...colorTags(5), 277: 5, 338: 1 }),
  Lab: tiffOf(noise, colorTags(8, 16)),
  LogL: tiffOf([130, 60, 4, 1, 2, 3, 4], { ...grayTags(4, 1, 16), 259: 34676, 262: 32844 }),
  '24-bit LogLuv': tiffOf(noise, { ...colorTags(32845), 259: 34677 }),
  'Group 3': tiffOf(bitsOf('000000000001 1 0111 11 000000000001 0 011 1'), {
    ...grayTags(4, 2, 1),
    259: 3,
    292: 1,
  }),
  JPEG: tiffOf(photo, { ...photoTags, 259: 7 }),
  'old-style JPEG': tiffOf(photo, { ...photoTags, 259: 6, 513: DATA_OFFSET }),
};

import { bytesOf } from '../../support/codec-files.mjs';

export const samples = {
  fewLevels: bytesOf('P5 3 1 15\n', [0, 1, 15]),
  twelveBits: bytesOf('P5 2 1 4095\n', [0x0f, 0xff, 0x08, 0x00]),
  bilevelWithAlpha: bytesOf(
    'P7\nWIDTH 2\nHEIGHT 1\nDEPTH 2\nMAXVAL 1\nTUPLTYPE BLACKANDWHITE_ALPHA\nENDHDR\n',
    [1, 0, 0, 1],
  ),
  threeImages: bytesOf('P2 2 1 255 # P5 1 1 255\n10 20\n', 'P4 3 1\n', [0xa0], '\nP1 2 1 01'),
};

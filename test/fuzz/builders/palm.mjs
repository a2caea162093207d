import { be16, be32, bytesOf } from '../../support/codec-files.mjs';

export function buildPalm({ width, stride, flags = 0, bits, next = 0, compression = 0, data }) {
  return bytesOf(
    be16(width, 1, stride, flags),
    [bits, 2],
    be16(next),
    [0, compression, 0, 0],
    data,
  );
}

const separator = [Buffer.alloc(8), 0xff, 1, Buffer.alloc(6)];
const doubleDensity = [be16(2, 1, 4, 0x2400), [16, 3, 24, 1, 0, 0xff], be16(144), be32(0x1f, 0)];

export const samples = {
  packedBytes: buildPalm({
    width: 8,
    stride: 4,
    flags: 0x8000,
    bits: 4,
    compression: 2,
    data: [be16(6), 0xfe, 0x0f, 0, 0x12],
  }),
  packedWords: buildPalm({
    width: 3,
    stride: 6,
    flags: 0x8400,
    bits: 16,
    compression: 2,
    data: [[5, 6, 5, 0, 0, 0, 0, 0], be16(8), 0xff, be16(0xf800), 0, be16(0x07e0)],
  }),
  family: bytesOf(buildPalm({ width: 4, stride: 2, bits: 2, next: 5, data: [0x1b, 0, 0, 0] }), [
    separator,
    doubleDensity,
    be16(0x1f, 0xffff),
  ]),
};

import { be32, bytesOf } from '../../support/codec-files.mjs';

export function buildRas({ width, height, bits, coding = 1, map = [], pixels }) {
  const mapKind = Math.sign(map.length);
  return bytesOf(
    be32(0x59a66a95, width, height, bits, 0, coding, mapKind, map.length),
    map,
    pixels,
  );
}

export const samples = {
  // The run takes in the first row's padding and goes on in the second.
  runs: buildRas({
    width: 3,
    height: 2,
    bits: 8,
    coding: 2,
    pixels: [0x80, 0, 0x80, 3, 7, 9, 5, 0],
  }),
  mapped: buildRas({ width: 2, height: 1, bits: 1, map: [1, 2, 3, 4, 5, 6], pixels: [0x80, 0] }),
  padded32: buildRas({ width: 1, height: 1, bits: 32, pixels: [0, 1, 2, 3] }),
  alpha32: buildRas({ width: 2, height: 1, bits: 32, coding: 3, pixels: [0, 1, 2, 3, 9, 4, 5, 6] }),
};

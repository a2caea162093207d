import { bytesOf, le16 } from '../../support/codec-files.mjs';

/** LZW of four colours that never uses its table: 3-bit codes, with a clear before each pixel. */
function literalCodes(indices) {
  const codes = [...indices.flatMap((index) => [4, index]), 5];
  const packed = Buffer.alloc(Math.ceil((3 * codes.length) / 8) + 1);
  codes.forEach((code, i) => {
    const at = (3 * i) >> 3;
    packed.writeUInt16LE(packed.readUInt16LE(at) | (code << ((3 * i) % 8)), at);
  });
  return [2, packed.length, packed, 0];
}

/** Four grays, from `first` in steps of 1. */
const table = (first) => [0, 1, 2, 3].map((i) => Buffer.alloc(3, first + i));

function frame({ left = 0, width, indices, disposal = 1, transparent, firstGray }) {
  return [
    [0x21, 0xf9, 4, (disposal << 2) | (transparent !== undefined), le16(7), transparent ?? 0, 0],
    [0x2c, le16(left, 0, width ?? indices.length, 1)],
    firstGray ? [0x81, table(firstGray)] : 0,
    literalCodes(indices),
  ];
}

/** One row high. The global colours are the grays 10 to 13. */
export function buildGif(width, frames) {
  return bytesOf('GIF89a', le16(width, 1), [0x81, 0, 0], table(10), frames.map(frame), 0x3b);
}

export const samples = {
  disposals: buildGif(3, [
    { indices: [0, 1, 2] },
    { indices: [3, 0], transparent: 0, disposal: 3 },
    { left: 1, indices: [3], disposal: 2 },
    { left: 2, indices: [1, 1], firstGray: 50 },
    { indices: [2, 2, 2], firstGray: 70 },
  ]),
};

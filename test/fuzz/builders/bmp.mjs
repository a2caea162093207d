import { bytesOf, le16, le32 } from '../../support/codec-files.mjs';

/** `extra` is the masks or the colour table; `headerBytes` counts those of it that are header. */
export function buildBmp({
  width,
  height,
  bits,
  compression = 0,
  headerBytes = 40,
  extra = [],
  pixels,
}) {
  const info = bytesOf(
    le32(headerBytes, width, height),
    le16(1, bits),
    le32(compression, 0, 0, 0, 0, 0),
    extra,
  );
  return bytesOf('BM', le32(0, 0, 14 + info.length), info, pixels);
}

const colors = le32(0x102030, 0x405060, 0x708090, 0xa0b0c0);

export const samples = {
  rle8: buildBmp({
    width: 5,
    height: 3,
    bits: 8,
    compression: 1,
    extra: colors,
    // A run and a padded literal; a pixel and a jump; a run that passes the edge.
    pixels: [
      [2, 1, 0, 3, 2, 3, 1, 0, 0, 0],
      [1, 3, 0, 2, 2, 1],
      [4, 2, 0, 1],
    ],
  }),
  rle4: buildBmp({
    width: 8,
    height: 1,
    bits: 4,
    compression: 2,
    extra: colors,
    pixels: [3, 0x12, 0, 5, 0x30, 0x12, 0x30, 0, 0, 1],
  }),
  topDown555: buildBmp({ width: 1, height: -2, bits: 16, pixels: le16(0x7c10, 0, 0x03e1, 0) }),
  tenBitFields: buildBmp({
    width: 1,
    height: 1,
    bits: 32,
    compression: 3,
    headerBytes: 56,
    extra: le32(0x3ff00000, 0xffc00, 0x3ff, 0xc0000000),
    pixels: le32(0x7ff00001),
  }),
  os2: bytesOf(
    'BM',
    le32(0, 0, 32, 12),
    le16(3, 1, 1, 1),
    [255, 255, 255, 0, 0, 0],
    [0x40, 0, 0, 0],
  ),
};

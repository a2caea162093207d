import { PixelwireError } from '../../../../errors';
import type { RawFrame, RawReader } from './layout';

/** Bilinear demosaicing. Outside the frame the mosaic is mirrored about the edge pixel, which keeps its pattern. */
function demosaic(
  { bytes, width, height, stride }: RawFrame,
  redX: number,
  redY: number,
  rgb: Buffer,
): void {
  for (let y = 0, to = 0; y < height; y++) {
    const row = y * stride;
    const above = y > 0 ? row - stride : row + stride;
    const below = y < height - 1 ? row + stride : row - stride;
    // Each row holds green and one other colour, its own.
    const isRedRow = (y & 1) === redY;
    const own = isRedRow ? 0 : 2;
    const ownX = isRedRow ? redX : 1 - redX;
    for (let x = 0; x < width; x++, to += 3) {
      const left = x > 0 ? x - 1 : 1;
      const right = x < width - 1 ? x + 1 : x - 1;
      const across = bytes[row + left] + bytes[row + right];
      const down = bytes[above + x] + bytes[below + x];
      if ((x & 1) === ownX) {
        const corners =
          bytes[above + left] + bytes[above + right] + bytes[below + left] + bytes[below + right];
        rgb[to + own] = bytes[row + x];
        rgb[to + 1] = (across + down + 2) >> 2;
        rgb[to + 2 - own] = (corners + 2) >> 2;
      } else {
        rgb[to + own] = (across + 1) >> 1;
        rgb[to + 1] = bytes[row + x];
        rgb[to + 2 - own] = (down + 1) >> 1;
      }
    }
  }
}

/** The arguments tell where red lies among the top left four pixels. */
function bayer(redX: number, redY: number): RawReader {
  return {
    rowBytes: (width) => width,
    read(frame, create) {
      const { width, height } = frame;
      if (width < 2 || height < 2) {
        throw new PixelwireError(
          'PW_PARAMETER',
          `width and height must be at least 2 for a Bayer frame, got ${width}×${height}`,
        );
      }
      const image = create({ type: 'rgb24', width, height });
      demosaic(frame, redX, redY, image.data);
      return image;
    },
  };
}

export const BAYER_READERS = {
  'bayer-rggb': bayer(0, 0),
  'bayer-bggr': bayer(1, 1),
  'bayer-grbg': bayer(1, 0),
  'bayer-gbrg': bayer(0, 1),
};

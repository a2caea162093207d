import { PixelwireError } from '../../../../errors';
import { samplesOf, viewSamples, type Samples, type Size } from '../../../../image/pixel-image';
import { bayerRowBytes, readDeepSamples } from './bayer-samples';
import type { RawReader } from './layout';

/** Bilinear demosaicing. Outside the frame the mosaic is mirrored about the edge pixel, which keeps its pattern. */
function demosaic(
  mosaic: Samples,
  { width, height, stride }: Size & { stride: number },
  redX: number,
  redY: number,
  rgb: Samples,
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
      const across = mosaic[row + left] + mosaic[row + right];
      const down = mosaic[above + x] + mosaic[below + x];
      if ((x & 1) === ownX) {
        const corners =
          mosaic[above + left] +
          mosaic[above + right] +
          mosaic[below + left] +
          mosaic[below + right];
        rgb[to + own] = mosaic[row + x];
        rgb[to + 1] = (across + down + 2) >> 2;
        rgb[to + 2 - own] = (corners + 2) >> 2;
      } else {
        rgb[to + own] = (across + 1) >> 1;
        rgb[to + 1] = mosaic[row + x];
        rgb[to + 2 - own] = (down + 1) >> 1;
      }
    }
  }
}

/** The arguments tell where red lies among the top left four pixels. */
function bayer(redX: number, redY: number): RawReader {
  return {
    rowBytes: bayerRowBytes,
    read(frame, create) {
      const { width, height } = frame;
      if (width < 2 || height < 2) {
        throw new PixelwireError(
          'PW_PARAMETER',
          `width and height must be at least 2 for a Bayer frame, got ${width}×${height}`,
        );
      }
      const isDeep = frame.bayerBits !== '8';
      const image = create({ type: isDeep ? 'rgb48' : 'rgb24', width, height });
      const mosaic = isDeep ? readDeepSamples(frame) : viewSamples(frame.bytes, 1);
      const stride = isDeep ? width : frame.stride;
      demosaic(mosaic, { width, height, stride }, redX, redY, samplesOf(image));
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

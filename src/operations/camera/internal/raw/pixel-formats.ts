// The formats with whole bytes for each pixel, which go both ways.
import { fromBitmap, readRgbaView, swapRedAndBlue, toBitmap } from '../../../../image/bitmap';
import { toDirectType } from '../../../../image/convert';
import { copyBytes, copyRows } from '../../../../image/copy';
import { directType, type PixelImage } from '../../../../image/pixel-image';
import type { RawFrame, RawReader } from './layout';

export interface PixelFormat extends RawReader {
  hasAlpha?: boolean;
  /** Rows without padding, in memory of their own. */
  write(image: PixelImage): Buffer;
}

/** A copy of rows of `rowBytes`, moved from one stride to another. */
export function restride(
  source: Buffer,
  rows: number,
  rowBytes: number,
  from: number,
  to: number,
): Buffer {
  const target = Buffer.alloc(rows * to);
  copyRows(
    { bytes: source, start: 0, stride: from },
    { bytes: target, start: 0, stride: to },
    rowBytes,
    rows,
  );
  return target;
}

function unpadded({ bytes, width, height, stride }: RawFrame, pixelBytes: number): Buffer {
  return restride(bytes, height, width * pixelBytes, stride, width * pixelBytes);
}

/** `reorder` changes bytes in place between this format's order and ours; it is its own inverse. */
function reordered(
  channels: number,
  sampleBytes: number,
  reorder: (pixels: Buffer, channels: number) => Buffer = (pixels) => pixels,
): PixelFormat {
  return {
    hasAlpha: channels === 4,
    rowBytes: (width) => width * channels * sampleBytes,
    read(frame) {
      const data = reorder(unpadded(frame, channels * sampleBytes), channels);
      return fromBitmap({ data, width: frame.width, height: frame.height, channels });
    },
    write(input) {
      const image = toDirectType(input, directType(channels, sampleBytes));
      if (channels < 4) return reorder(copyBytes(image.data), channels);
      const alpha = image.alpha ?? Buffer.alloc(image.width * image.height, 255);
      return reorder(toBitmap({ ...image, alpha }).data, channels);
    },
  };
}

/** Four bytes a pixel, of which the last means nothing. Screen grabbers leave it at 0. */
function padded(withAlpha: PixelFormat, isBgr: boolean): PixelFormat {
  return {
    rowBytes: withAlpha.rowBytes,
    read(frame) {
      const { width, height } = frame;
      const image = readRgbaView({ type: 'rgb24', width, height, rgba: unpadded(frame, 4) });
      if (isBgr) swapRedAndBlue(image.data);
      return image;
    },
    write: withAlpha.write,
  };
}

const RGBA = reordered(4, 1);
const BGRA = reordered(4, 1, swapRedAndBlue);

/** Five bits of red, six of green and five of blue. `high` is the place of the byte with red in it. */
function rgb565(high: 0 | 1): PixelFormat {
  const low = 1 - high;
  return {
    rowBytes: (width) => 2 * width,
    read({ bytes, width, height, stride }, create) {
      const image = create({ type: 'rgb24', width, height });
      const { data } = image;
      for (let y = 0, to = 0; y < height; y++) {
        for (let from = y * stride, end = from + 2 * width; from < end; from += 2) {
          const pixel = (bytes[from + high] << 8) | bytes[from + low];
          // The top bits fill the low ones, so that full scale is 255.
          data[to++] = ((pixel >> 11) * 33) >> 2;
          data[to++] = (((pixel >> 5) & 63) * 65) >> 4;
          data[to++] = ((pixel & 31) * 33) >> 2;
        }
      }
      return image;
    },
    write(image) {
      const { data } = toDirectType(image, 'rgb24');
      const bytes = Buffer.alloc(2 * image.width * image.height);
      for (let from = 0, to = 0; to < bytes.length; from += 3, to += 2) {
        const pixel =
          ((data[from] >> 3) << 11) | ((data[from + 1] >> 2) << 5) | (data[from + 2] >> 3);
        bytes[to + high] = pixel >> 8;
        bytes[to + low] = pixel;
      }
      return bytes;
    },
  };
}

export const PIXEL_FORMATS = {
  gray8: reordered(1, 1),
  gray16le: reordered(1, 2),
  gray16be: reordered(1, 2, (pixels) => pixels.swap16()),
  rgb: reordered(3, 1),
  bgr: reordered(3, 1, swapRedAndBlue),
  rgba: RGBA,
  bgra: BGRA,
  rgbx: padded(RGBA, false),
  bgrx: padded(BGRA, true),
  rgb565le: rgb565(1),
  rgb565be: rgb565(0),
};

import { packedRowBytes } from '../../image/bit-rows';
import type { PixelImage } from '../../image/pixel-image';
import type { Rectangle } from '../../params';
import { alphaOfKey, withAlpha } from '../shared/alpha';
import { cutShort } from '../shared/cut-short';
import { imageOfIndices } from '../shared/indexed';
import { PACKBITS_MAX_RATIO, unpackBits } from '../shared/packbits';
import { gatherRows } from '../shared/stored-rows';
import { toTrueColor } from './amiga-colors';
import { Masking } from './chunks';
import type { IffHeader } from './header';
import { createLine, planesToSamples } from './planes';

/** The stored rows that `region` touches. */
function readRows({ body, isCompressed }: IffHeader, stride: number, region: Rectangle): Buffer {
  const length = stride * (region.top + region.height);
  if (length > body.length * (isCompressed ? PACKBITS_MAX_RATIO : 1)) throw cutShort('IFF');
  const rows = isCompressed ? Buffer.alloc(length) : body;
  // Runs should end with each plane's row, but some writers let them go on.
  if (isCompressed && unpackBits(body, rows) < length) throw cutShort('IFF');
  return rows.subarray(stride * region.top, length);
}

/** Interleaves the channels that `count` planes from `first` make, eight planes to each. */
function readChannels(
  rows: Buffer,
  width: number,
  stride: number,
  first: number,
  count: number,
): Buffer {
  const [planeBytes, channels] = [packedRowBytes(width, 1, 2), Math.ceil(count / 8)];
  const [line, samples] = createLine(planeBytes);
  const data = Buffer.alloc((rows.length / stride) * width * channels);
  for (let y = 0; y * stride < rows.length; y++) {
    for (let c = 0; c < channels; c++) {
      const start = y * stride + (first + 8 * c) * planeBytes;
      const planes = rows.subarray(start, start + Math.min(count, 8) * planeBytes);
      planesToSamples({ planes, planeBytes, samples });
      for (let x = 0, to = y * width * channels + c; x < width; x++, to += channels)
        data[to] = line[x];
    }
  }
  return data;
}

function readPixels(header: IffHeader, region: Rectangle): { pixels: Buffer; alpha?: Buffer } {
  const { width, bits, isChunky } = header;
  if (isChunky) {
    const stride = packedRowBytes(width, 8, 2);
    const layout = { start: 0, stride, rowBytes: width };
    return { pixels: gatherRows(readRows(header, stride, region), layout, { ...region, top: 0 }) };
  }
  const hasMask = header.masking === Masking.plane;
  const stride = packedRowBytes(width, 1, 2) * (bits + Number(hasMask));
  const rows = readRows(header, stride, region);
  const pixels = readChannels(rows, width, stride, 0, Math.min(bits, 24));
  if (bits === 32) return { pixels, alpha: readChannels(rows, width, stride, 24, 8) };
  return {
    pixels,
    alpha: hasMask ? alphaOfKey(readChannels(rows, width, stride, bits, 1), 0) : undefined,
  };
}

/** The rows that `region` touches. */
export function decodeIff(header: IffHeader, region: Rectangle): PixelImage {
  const { type, width, bits, masking, palette } = header;
  const size = { width, height: region.height };
  const { pixels, alpha } = readPixels(header, region);
  if (bits > 8) return withAlpha({ type, ...size, data: pixels }, alpha);
  const key = masking === Masking.transparentColor ? header.transparentColor : undefined;
  const shown = alpha ?? alphaOfKey(pixels, key);
  const image =
    type === 'rgb24'
      ? toTrueColor(pixels, header, region)
      : imageOfIndices(size, pixels, { palette, bits });
  return withAlpha(image, shown);
}

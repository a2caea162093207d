import type { Create } from '../../../../image/convert';
import type { PixelImage } from '../../../../image/pixel-image';
import { withSimd } from '../../../../kernels/simd';
import type { RawFrame, RawReader } from './layout';

/** The weights of red and blue in luma. */
const MATRICES = { bt601: [0.299, 0.114], bt709: [0.2126, 0.0722] } as const;

interface Planes {
  lumaStep: number;
  chromaStep: number;
  /** Where the first Y, U and V of a row lie. */
  rowStarts(row: number): [y: number, u: number, v: number];
}

/** Black, then the factors for luma, red, green from U, green from V, and blue, × 2^13. */
function factorsOf({ matrix, range }: RawFrame): number[] {
  const [red, blue] = MATRICES[matrix];
  const green = 1 - red - blue;
  const [black, luma, chroma] = range === 'full' ? [0, 1, 1] : [16, 255 / 219, 255 / 224];
  const [toRed, toBlue] = [2 * (1 - red) * chroma, 2 * (1 - blue) * chroma];
  const factors = [luma, toRed, (-toBlue * blue) / green, (-toRed * red) / green, toBlue];
  return [black, ...factors.map((factor) => Math.round(factor * 2 ** 13))];
}

/** A product with 5 fraction bits, rounded as the kernel's is. */
function scaled(sample: number, factor: number): number {
  return (sample * 128 * factor + 16384) >> 15;
}

function toRgbPlain(
  frame: RawFrame,
  { lumaStep, chromaStep, rowStarts }: Planes,
  data: Buffer,
): void {
  const { bytes, width, height } = frame;
  const [black, luma, red, greenU, greenV, blue] = factorsOf(frame);
  const rgb = new Uint8ClampedArray(data.buffer, data.byteOffset, data.length);
  for (let row = 0, to = 0; row < height; row++) {
    const [y, u, v] = rowStarts(row);
    for (let x = 0; x < width; x++) {
      // The 16 is a half, and rounds the sums below.
      const base = scaled(bytes[y + x * lumaStep] - black, luma) + 16;
      const cb = bytes[u + (x >> 1) * chromaStep] - 128;
      const cr = bytes[v + (x >> 1) * chromaStep] - 128;
      rgb[to++] = (base + scaled(cr, red)) >> 5;
      rgb[to++] = (base + scaled(cb, greenU) + scaled(cr, greenV)) >> 5;
      rgb[to++] = (base + scaled(cb, blue)) >> 5;
    }
  }
}

function readYuv(frame: RawFrame, planes: Planes, create: Create): PixelImage {
  const { bytes, width, height } = frame;
  const image = create({ type: 'rgb24', width, height });
  const done = withSimd((simd) => {
    const factors = simd.put(
      Int16Array.from(factorsOf(frame).flatMap((factor) => Array<number>(8).fill(factor))),
    );
    const source = simd.put(bytes);
    const target = simd.reserve(3 * width);
    const converted = simd.bytes(target, 3 * width);
    for (let row = 0; row < height; row++) {
      const [y, u, v] = planes.rowStarts(row);
      simd.kernels.yuvRow(
        source + y,
        planes.lumaStep,
        source + u,
        source + v,
        planes.chromaStep,
        target,
        width,
        factors,
      );
      converted.copy(image.data, 3 * width * row);
    }
  });
  if (!done) toRgbPlain(frame, planes, image.data);
  return image;
}

const half = (size: number): number => Math.ceil(size / 2);

/** 4:2:2 in one plane; the arguments are places among the four bytes of two pixels. */
function interleaved(y: number, u: number, v: number): RawReader {
  return {
    rowBytes: (width) => 4 * half(width),
    read(frame, create) {
      const rowStarts: Planes['rowStarts'] = (row) => [
        row * frame.stride + y,
        row * frame.stride + u,
        row * frame.stride + v,
      ];
      return readYuv(frame, { lumaStep: 2, chromaStep: 4, rowStarts }, create);
    },
  };
}

/** 4:2:0 after a plane of luma: U and V in two planes, or in one as pairs. */
function subsampled(order: 'planes' | 'uv' | 'vu'): RawReader {
  return {
    rowBytes: (width) => width,
    chromaBytes: (stride, height) => 2 * half(stride) * half(height),
    read(frame, create) {
      const { stride, height } = frame;
      const chromaStep = order === 'planes' ? 1 : 2;
      const [u, v] = { planes: [0, half(stride) * half(height)], uv: [0, 1], vu: [1, 0] }[order];
      const rowStarts: Planes['rowStarts'] = (row) => {
        const chroma = stride * height + (row >> 1) * chromaStep * half(stride);
        return [row * stride, chroma + u, chroma + v];
      };
      return readYuv(frame, { lumaStep: 1, chromaStep, rowStarts }, create);
    },
  };
}

export const YUV_READERS = {
  yuyv: interleaved(0, 1, 3),
  uyvy: interleaved(1, 0, 2),
  nv12: subsampled('uv'),
  nv21: subsampled('vu'),
  i420: subsampled('planes'),
};

// Bilinear sampling through a projective map, for rotation and perspective.
import {
  alphaOf,
  bytesPerSample,
  channelCount,
  createAlpha,
  createImage,
  samplesOf,
  type PixelImage,
  type Size,
} from '../image/pixel-image';
import { withSimd } from '../kernels/simd';
import type { Context } from '../operation/context';
import { placeOnBackground, type Backed } from './background';

/** `[a, b, c]` stands for a x + b y + c. */
export type Linear = readonly [number, number, number];

/**
 * The point (x, y) of the result shows the point (u / w, v / w) of the source, with w above 0.
 * Both count from the image's outer corner, so the first pixel's centre is (0.5, 0.5).
 */
export interface Projection {
  u: Linear;
  v: Linear;
  w: Linear;
}

/** For each x of a row, the position is (u0 + x du, v0 + x dv) / (w0 + x dw), up to the limits. */
type Row = readonly [
  u0: number,
  du: number,
  v0: number,
  dv: number,
  w0: number,
  dw: number,
  maxU: number,
  maxV: number,
];

// Positions are rounded to this many steps a pixel: for 8 bits, what the kernel has room for.
const STEPS = { 1: 128, 2: 65536 };
const MAX_SIMD_SIDE = 2 ** 31 / STEPS[1];
/** Adding it and taking it away rounds a double as the kernel does. */
const ROUNDER = 2 ** 52;
const BAND_BYTES = 65536;

/** Counts from the centre of the first pixel, in steps. */
function rowAt(y: number, { u, v, w }: Projection, image: PixelImage): Row {
  const steps = STEPS[bytesPerSample(image)];
  const [u0, v0, w0] = [u, v, w].map(([a, b, c]) => a / 2 + b * (y + 0.5) + c);
  const along = (start: number, slope: number): [number, number] => [
    (start - w0 / 2) * steps,
    (slope - w[0] / 2) * steps,
  ];
  return [
    ...along(u0, u[0]),
    ...along(v0, v[0]),
    w0,
    w[0],
    (image.width - 1) * steps,
    (image.height - 1) * steps,
  ];
}

function warpWithSimd(
  image: PixelImage,
  projection: Projection,
  result: PixelImage,
  { progress }: Context,
): boolean {
  if (image.alpha || bytesPerSample(image) === 2) return false;
  if (Math.max(image.width, image.height) > MAX_SIMD_SIDE) return false;
  return withSimd((simd) => {
    const { width, height } = result;
    const channels = channelCount(image);
    const [stride, rowBytes] = [image.width * channels, width * channels];
    const bandRows = Math.ceil(BAND_BYTES / rowBytes);
    const [source, positions, band] = [
      image.data.length + stride,
      8 * width,
      bandRows * rowBytes,
    ].map((bytes) => simd.reserve(bytes));
    simd.write(source, image.data);
    for (let top = 0; top < height; top += bandRows) {
      progress(top / height);
      const rows = Math.min(bandRows, height - top);
      for (let y = 0; y < rows; y++) {
        simd.call('projectRow', positions, width, ...rowAt(top + y, projection, image));
        simd.call(
          'sampleBilinear',
          source,
          stride,
          channels,
          positions,
          band + y * rowBytes,
          width,
        );
      }
      simd.read(band, result.data.subarray(top * rowBytes, (top + rows) * rowBytes));
    }
  });
}

function warpRowPlain(image: PixelImage, row: Row, result: PixelImage, y: number): void {
  const [u0, du, v0, dv, w0, dw, maxU, maxV] = row;
  const [source, target] = [samplesOf(image), samplesOf(result)];
  const [alpha, targetAlpha] = [alphaOf(image), alphaOf(result)];
  const channels = channelCount(image);
  const step = 1 / STEPS[bytesPerSample(image)];
  const { width } = image;
  for (let x = 0, o = y * result.width; x < result.width; x++, o++) {
    const scale = 1 / (w0 + x * dw);
    const exactU = (u0 + x * du) * scale;
    const exactV = (v0 + x * dv) * scale;
    const u = ((exactU < 0 ? 0 : exactU > maxU ? maxU : exactU) + ROUNDER - ROUNDER) * step;
    const v = ((exactV < 0 ? 0 : exactV > maxV ? maxV : exactV) + ROUNDER - ROUNDER) * step;
    const right = u - (u | 0);
    const down = v - (v | 0);
    // The four pixels around the position, in reading order, and their weights.
    const a = (v | 0) * width + (u | 0);
    const b = right > 0 ? a + 1 : a;
    const c = down > 0 ? a + width : a;
    const d = c + b - a;
    let weightA = (1 - right) * (1 - down);
    let weightB = right * (1 - down);
    let weightC = (1 - right) * down;
    let weightD = right * down;
    let gain = 1;
    if (alpha && targetAlpha) {
      weightA *= alpha[a];
      weightB *= alpha[b];
      weightC *= alpha[c];
      weightD *= alpha[d];
      const coverage = weightA + weightB + weightC + weightD;
      targetAlpha[o] = (coverage + 0.5) | 0;
      gain = coverage >= 0.5 ? 1 / coverage : 0;
    }
    for (let k = 0; k < channels; k++) {
      const upper = weightA * source[a * channels + k] + weightB * source[b * channels + k];
      const lower = weightC * source[c * channels + k] + weightD * source[d * channels + k];
      target[o * channels + k] = ((upper + lower) * gain + 0.5) | 0;
    }
  }
}

/** `image` is gray or RGB. Outside it, its edge repeats. */
export function warp(
  image: PixelImage,
  projection: Projection,
  size: Size,
  context: Context,
): PixelImage {
  const result = context.create({ type: image.type, ...size });
  if (warpWithSimd(image, projection, result, context)) return result;
  if (image.alpha) result.alpha = createAlpha(result);
  for (let y = 0; y < size.height; y++) {
    context.progress(y / size.height);
    warpRowPlain(image, rowAt(y, projection, image), result, y);
  }
  return result;
}

/** A frame of background becomes the edge that repeats, and the image fades into it over one pixel. */
export function warpOnBackground(
  backed: Backed,
  { u, v, w }: Projection,
  size: Size,
  context: Context,
): PixelImage {
  const { width, height } = backed.image;
  const framed = placeOnBackground(
    backed,
    { left: -1, top: -1, width: width + 2, height: height + 2 },
    createImage,
  );
  const plusOne = ([a, b, c]: Linear): Linear => [a + w[0], b + w[1], c + w[2]];
  return warp(framed, { u: plusOne(u), v: plusOne(v), w }, size, context);
}

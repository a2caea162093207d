// Bilinear sampling through a projective map, for rotation and perspective.
import {
  bytesPerSample,
  channelCount,
  createAlpha,
  createImage,
  type PixelImage,
  type Size,
} from '../image/pixel-image';
import { withSimd } from '../kernels/simd';
import type { Context } from '../operation/context';
import { placeOnBackground, type Backed } from './background';
import { rowAt, STEPS, type Linear, type Projection } from './projection';
import { warpRowPlain } from './warp-plain';

const MAX_SIMD_SIDE = 2 ** 31 / STEPS[1];
const BAND_BYTES = 65536;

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

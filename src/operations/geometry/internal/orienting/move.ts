import { aligned, copyBytes, copyInto, overlaps } from '../../../../image/copy';
import { viewSamples } from '../../../../image/pixel-image';
import type { Axes, Plane } from './plane';
import { mirrorWithSimd, transposeWithSimd } from './simd';

/** Columns that are turned into rows together, so that whole cache lines are read. */
const STRIP_COLUMNS = 64;

function flipRows({ data, height }: Plane, target: Buffer): void {
  const rowBytes = data.length / height;
  const rowAt = (start: number): Buffer => data.subarray(start, start + rowBytes);
  const spare = Buffer.alloc(rowBytes);
  for (let top = 0; 2 * top + rowBytes <= data.length; top += rowBytes) {
    const bottom = data.length - rowBytes - top;
    copyInto(spare, 0, rowAt(top));
    if (top < bottom) copyInto(target, top, rowAt(bottom));
    copyInto(target, bottom, spare);
  }
}

function orientPlain(
  { data, width, height, pixelBytes }: Plane,
  { swap, reverseX, reverseY }: Axes,
  target: Buffer,
): void {
  const sampleBytes = pixelBytes % 2 === 0 ? 2 : 1;
  const channels = pixelBytes / sampleBytes;
  const source = viewSamples(
    overlaps(data, target) ? copyBytes(data) : aligned(data, sampleBytes),
    sampleBytes,
  );
  const result = viewSamples(target, sampleBytes);
  // How far a step right and a step down in the source move in the result.
  const [across, down] = swap ? [height * channels, channels] : [channels, width * channels];
  const origin = (reverseX ? (width - 1) * across : 0) + (reverseY ? (height - 1) * down : 0);
  const stepX = reverseX ? -across : across;
  const stepY = reverseY ? -down : down;
  const stripColumns = swap ? STRIP_COLUMNS : width;
  for (let left = 0; left < width; left += stripColumns) {
    const columns = Math.min(stripColumns, width - left);
    for (let y = 0; y < height; y++) {
      let from = (y * width + left) * channels;
      let to = origin + y * stepY + left * stepX;
      for (let x = 0; x < columns; x++, from += channels, to += stepX) {
        result[to] = source[from];
        if (channels === 1) continue;
        result[to + 1] = source[from + 1];
        result[to + 2] = source[from + 2];
      }
    }
  }
}

/** Any orientation but the upright one. `target` may be the plane's own memory. */
export function orientPlane(plane: Plane, axes: Axes, target: Buffer): void {
  if (!axes.swap && !axes.reverseX) return flipRows(plane, target);
  const done = (axes.swap ? transposeWithSimd : mirrorWithSimd)(plane, axes, target);
  if (!done) orientPlain(plane, axes, target);
}

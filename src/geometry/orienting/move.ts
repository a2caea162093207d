import { aligned, copyBytes, overlaps } from '../image/bytes';
import { viewSamples, type Size } from '../image/pixel-image';
import { withSimd } from '../kernels/simd';

/** An image's pixels or its alpha. */
export interface Plane extends Size {
  data: Buffer;
  pixelBytes: number;
}

/** How the result walks the stored picture: whether its axes are swapped, and which stored axes run backwards. */
export interface Axes {
  swap: boolean;
  reverseX: boolean;
  reverseY: boolean;
}

const BAND_BYTES = 65536;
/** Columns that are turned into rows together, so that whole cache lines are read. */
const STRIP_COLUMNS = 64;
/** The transposing kernels work in whole tiles of up to this many rows. */
const TILE_SIDE = 16;
const TRANSPOSERS: Partial<Record<number, string>> = { 1: 'transposeBytes', 3: 'transposeRgb' };

function flipRows({ data, height }: Plane, target: Buffer): void {
  const rowBytes = data.length / height;
  const spare = Buffer.alloc(rowBytes);
  for (
    let top = 0, bottom = data.length - rowBytes;
    top <= bottom;
    top += rowBytes, bottom -= rowBytes
  ) {
    data.copy(spare, 0, top, top + rowBytes);
    data.copy(target, top, bottom, bottom + rowBytes);
    spare.copy(target, bottom);
  }
}

function mirrorWithSimd(
  { data, width, height, pixelBytes }: Plane,
  { reverseY }: Axes,
  target: Buffer,
): boolean {
  return withSimd((simd) => {
    const rowBytes = width * pixelBytes;
    const bandRows = Math.ceil(BAND_BYTES / rowBytes);
    const band = simd.reserve(bandRows * rowBytes);
    const firstRow = simd.put(data) + (reverseY ? data.length - rowBytes : 0);
    const stride = reverseY ? -rowBytes : rowBytes;
    for (let y = 0; y < height; y += bandRows) {
      const rows = Math.min(bandRows, height - y);
      simd.call('mirrorRows', firstRow + y * stride, stride, band, rowBytes, rows, pixelBytes);
      simd.read(band, target.subarray(y * rowBytes, (y + rows) * rowBytes));
    }
  });
}

function transposeWithSimd(
  { data, width, height, pixelBytes }: Plane,
  { reverseX, reverseY }: Axes,
  target: Buffer,
): boolean {
  const kernel = TRANSPOSERS[pixelBytes];
  if (!kernel || Math.min(width, height) < TILE_SIDE) return false;
  return withSimd((simd) => {
    const [rowBytes, columnBytes] = [width * pixelBytes, height * pixelBytes];
    const stripStride = columnBytes + TILE_SIDE;
    const strip = simd.reserve(STRIP_COLUMNS * stripStride);
    // The last tile reaches past the image, at its top if the rows are walked upwards.
    const margin = TILE_SIDE * rowBytes;
    const source = simd.reserve(data.length + margin) + (reverseY ? margin : 0);
    simd.write(source, data);
    const firstRow = source + (reverseY ? data.length - rowBytes : 0);
    const stride = reverseY ? -rowBytes : rowBytes;
    const memory = Buffer.from(simd.memory);
    for (let left = 0; left < width; left += STRIP_COLUMNS) {
      const columns = Math.min(STRIP_COLUMNS, width - left);
      simd.call(kernel, firstRow + left * pixelBytes, stride, strip, stripStride, columns, height);
      for (let x = left, from = strip; x < left + columns; x++, from += stripStride)
        memory.copy(target, (reverseX ? width - 1 - x : x) * columnBytes, from, from + columnBytes);
    }
  });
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

// Mirroring and turning with SIMD, a piece at a time, so that the kernels' memory stays bounded
// whatever the image's size. False means that the plain loop must do the work.
import { copyRows } from '../../../../image/copy';
import { withSimd } from '../../../../kernels/simd';
import type { Axes, Plane } from './plane';

const BAND_BYTES = 32768;
const TILE = { columns: 2048, rows: 4096 };
/** Columns that are turned into rows together, so that whole cache lines are read. */
const STRIP_COLUMNS = 128;
/** The transposing kernels work in whole blocks of up to this many rows. */
const BLOCK_SIDE = 16;
const TRANSPOSERS: Partial<Record<number, 'transposeBytes' | 'transposeRgb'>> = {
  1: 'transposeBytes',
  3: 'transposeRgb',
};

/** Takes a band from the top and one from the bottom together, so that they can change places in place. */
export function mirrorWithSimd(
  { data, width, height, pixelBytes }: Plane,
  { reverseY }: Axes,
  target: Buffer,
): boolean {
  return withSimd((simd) => {
    const rowBytes = width * pixelBytes;
    const bandRows = Math.ceil(BAND_BYTES / rowBytes);
    const [upper, lower, mirrored] = [0, 1, 2].map(() => simd.reserve(bandRows * rowBytes));
    const half = Math.ceil(height / 2);
    for (let top = 0; top < half; top += bandRows) {
      const rows = Math.min(bandRows, half - top);
      const bottom = height - top - rows;
      const bandOf = (bytes: Buffer, y: number): Buffer =>
        bytes.subarray(y * rowBytes, (y + rows) * rowBytes);
      const mirror = (band: number, y: number): void => {
        const [first, stride] = reverseY
          ? [band + (rows - 1) * rowBytes, -rowBytes]
          : [band, rowBytes];
        simd.kernels.mirrorRows(first, stride, mirrored, rowBytes, rows, pixelBytes);
        simd.read(mirrored, bandOf(target, y));
      };
      simd.write(upper, bandOf(data, top));
      simd.write(lower, bandOf(data, bottom));
      mirror(upper, reverseY ? bottom : top);
      mirror(lower, reverseY ? top : bottom);
    }
  });
}

export function transposeWithSimd(
  { data, width, height, pixelBytes }: Plane,
  { reverseX, reverseY }: Axes,
  target: Buffer,
): boolean {
  const kernel = TRANSPOSERS[pixelBytes];
  if (!kernel || Math.min(width, height) < BLOCK_SIDE) return false;
  return withSimd((simd) => {
    const [rowBytes, columnBytes] = [width * pixelBytes, height * pixelBytes];
    const tileStride = Math.min(width, TILE.columns) * pixelBytes;
    const tileRows = Math.min(height, TILE.rows);
    const stripStride = tileRows * pixelBytes + BLOCK_SIDE;
    const strip = simd.reserve(STRIP_COLUMNS * stripStride);
    // The last block reaches past the tile, at its top if the rows are walked upwards.
    const margin = BLOCK_SIDE * tileStride;
    const tile = simd.reserve(tileRows * tileStride + margin) + (reverseY ? margin : 0);
    const memory = Buffer.from(simd.memory);

    const turnTile = (left: number, top: number, columns: number, rows: number): void => {
      const source = { bytes: data, start: top * rowBytes + left * pixelBytes, stride: rowBytes };
      copyRows(
        source,
        { bytes: memory, start: tile, stride: tileStride },
        columns * pixelBytes,
        rows,
      );
      const [firstRow, stride] = reverseY
        ? [tile + (rows - 1) * tileStride, -tileStride]
        : [tile, tileStride];
      const indent = (reverseY ? height - top - rows : top) * pixelBytes;
      for (let x = 0; x < columns; x += STRIP_COLUMNS) {
        const count = Math.min(STRIP_COLUMNS, columns - x);
        simd.kernels[kernel](firstRow + x * pixelBytes, stride, strip, stripStride, count, rows);
        const start = (reverseX ? width - 1 - left - x : left + x) * columnBytes + indent;
        const place = { bytes: target, start, stride: reverseX ? -columnBytes : columnBytes };
        copyRows(
          { bytes: memory, start: strip, stride: stripStride },
          place,
          rows * pixelBytes,
          count,
        );
      }
    };

    for (let left = 0; left < width; left += TILE.columns) {
      for (let top = 0; top < height; top += TILE.rows)
        turnTile(
          left,
          top,
          Math.min(TILE.columns, width - left),
          Math.min(TILE.rows, height - top),
        );
    }
  });
}

// Rows as simple formats store them: one after another, padded, and perhaps bottom up.
import { copyRows } from '../../image/copy';
import type { PixelImage } from '../../image/pixel-image';
import type { Rectangle } from '../../params';
import type { Decoded } from '../codec';

export interface RowLayout {
  /** Where the top row starts. */
  start: number;
  /** From one row to the row below it: negative in a file that is stored bottom up. */
  stride: number;
  /** Of one row, without padding. */
  rowBytes: number;
}

/** A copy of the rows that `region` touches, top down and without padding. */
export function gatherRows(
  stored: Buffer,
  { start, stride, rowBytes }: RowLayout,
  { top, height }: Pick<Rectangle, 'top' | 'height'>,
): Buffer {
  const rows = Buffer.alloc(rowBytes * height);
  const from = { bytes: stored, start: start + top * stride, stride };
  copyRows(from, { bytes: rows, start: 0, stride: rowBytes }, rowBytes, height);
  return rows;
}

/** The reverse of `gatherRows`, for a whole picture. The padding is left as it is. */
export function spreadRows(rows: Buffer, stored: Buffer, layout: RowLayout): Buffer {
  const { start, stride, rowBytes } = layout;
  const from = { bytes: rows, start: 0, stride: rowBytes };
  copyRows(from, { bytes: stored, start, stride }, rowBytes, rows.length / rowBytes);
  return stored;
}

/** The result of a decoder that read whole rows, and only those of `region`. */
export function decodedRows(image: PixelImage, { top }: Rectangle): Decoded {
  return { image, origin: [0, top] };
}

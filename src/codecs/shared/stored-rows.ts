// Rows as simple formats store them: one after another, padded, and perhaps bottom up.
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

/** Up to this length, a loop is quicker than a call of `Buffer.copy`. */
const SHORT_ROW_BYTES = 32;

function copyRow(source: Buffer, from: number, target: Buffer, to: number, length: number): void {
  if (length > SHORT_ROW_BYTES) source.copy(target, to, from, from + length);
  else for (let i = 0; i < length; i++) target[to + i] = source[from + i];
}

/** A copy of the rows that `region` touches, top down and without padding. */
export function gatherRows(
  stored: Buffer,
  { start, stride, rowBytes }: RowLayout,
  { top, height }: Pick<Rectangle, 'top' | 'height'>,
): Buffer {
  const rows = Buffer.alloc(rowBytes * height);
  for (let to = 0, from = start + top * stride; to < rows.length; to += rowBytes, from += stride)
    copyRow(stored, from, rows, to, rowBytes);
  return rows;
}

/** The reverse of `gatherRows`, for a whole picture. The padding is left as it is. */
export function spreadRows(rows: Buffer, stored: Buffer, layout: RowLayout): Buffer {
  const { start, stride, rowBytes } = layout;
  for (let from = 0, to = start; from < rows.length; from += rowBytes, to += stride)
    copyRow(rows, from, stored, to, rowBytes);
  return stored;
}

/** The result of a decoder that read whole rows, and only those of `region`. */
export function decodedRows(image: PixelImage, { top }: Rectangle): Decoded {
  return { image, origin: [0, top] };
}

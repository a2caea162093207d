// RLE8 and RLE4. A pair of bytes is a count and what to repeat, or 0 and an escape.
import { cutShort } from '../shared/cut-short';
import { checkFillable } from '../shared/sizes';
import type { BmpHeader } from './header';

const [END_OF_ROW, END_OF_PICTURE, JUMP] = [0, 1, 2];
const MAX_PIXELS_PER_BYTE = 255 / 2;

/** The indices of the whole picture, top down. Pixels that the file jumps over are 0. */
export function expandRuns(data: Buffer, header: BmpHeader): Buffer {
  const { width, height, bits, isTopDown } = header;
  checkFillable('BMP', header, data.length * MAX_PIXELS_PER_BYTE);
  const indices = Buffer.alloc(width * height);
  const indexIn = (byte: number, position: number): number => {
    if (bits === 8) return byte;
    return position % 2 === 0 ? byte >> 4 : byte & 15;
  };

  for (let from = 0, x = 0, y = 0; y < height && (y < height - 1 || x < width);) {
    if (from + 2 > data.length) throw cutShort('BMP');
    const count = data[from++];
    const value = data[from++];
    const to = (isTopDown ? y : height - 1 - y) * width + x;
    // Some writers pack a row's padding too, so what passes the edge is dropped.
    const shown = Math.min(count || value, width - x);
    if (count > 0) {
      for (let i = 0; i < shown; i++) indices[to + i] = indexIn(value, i);
      x += count;
    } else if (value === END_OF_ROW) {
      [x, y] = [0, y + 1];
    } else if (value === END_OF_PICTURE) {
      break;
    } else if (value === JUMP) {
      if (from + 2 > data.length) throw cutShort('BMP');
      x += data[from++];
      y += data[from++];
    } else {
      const length = Math.ceil((value * bits) / 8);
      if (from + length > data.length) throw cutShort('BMP');
      for (let i = 0; i < shown; i++) indices[to + i] = indexIn(data[from + ((i * bits) >> 3)], i);
      from += length + (length % 2);
      x += value;
    }
  }
  return indices;
}

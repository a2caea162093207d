import { damaged } from '../codec';
import { cutShort } from '../shared/cut-short';
import { PACKBITS_MAX_RATIO, unpackBits } from '../shared/packbits';
import type { Compression } from './header';

/** Fills `rows` and says whether `data` had enough for it. */
type Expand = (data: Buffer, rows: Buffer, stride: number) => boolean;

/** Before each 8 bytes of a row, a byte flags those that differ from the row above; only they follow. */
const expandScanlines: Expand = (data, rows, stride) => {
  let from = 0;
  for (let rowStart = 0; rowStart < rows.length && from <= data.length; rowStart += stride) {
    for (let x = 0, to = rowStart, flags = 0; x < stride; x++, to++, flags <<= 1) {
      if (x % 8 === 0) flags = data[from++];
      rows[to] = flags & 0x80 || rowStart === 0 ? data[from++] : rows[to - stride];
    }
  }
  return from <= data.length;
};

/** Pairs of a count and a byte. */
const expandRuns: Expand = (data, rows) => {
  let to = 0;
  for (let from = 0; to < rows.length && from + 1 < data.length; from += 2) {
    if (data[from] === 0) throw damaged('Palm', 'it has a run of no pixels');
    for (const end = Math.min(to + data[from], rows.length); to < end;) rows[to++] = data[from + 1];
  }
  return to === rows.length;
};

const expandPackedBytes: Expand = (data, rows) => unpackBits(data, rows) === rows.length;

/** PackBits at 16 bits counts whole pixels. */
const expandPackedWords: Expand = (data, rows) => {
  let to = 0;
  for (let from = 0; to < rows.length && from + 2 < data.length;) {
    const control = data[from++];
    if (control < 128) {
      to += data.copy(rows, to, from, (from += 2 * (control + 1)));
    } else {
      const end = Math.min(to + 2 * (257 - control), rows.length);
      rows.fill(data.subarray(from, (from += 2)), to, end);
      to = end;
    }
  }
  return to === rows.length;
};

/** The first `height` rows, with their padding. */
export function expandRows(
  data: Buffer,
  compression: Compression,
  { stride, height, bits }: { stride: number; height: number; bits: number },
): Buffer {
  const maxRatio = { none: 1, scanline: 8, rle: 255 / 2, packbits: 2 * PACKBITS_MAX_RATIO };
  if (stride * height > data.length * maxRatio[compression]) throw cutShort('Palm');
  if (compression === 'none') return data;
  const packbits = bits === 16 ? expandPackedWords : expandPackedBytes;
  const expand = { scanline: expandScanlines, rle: expandRuns, packbits }[compression];
  const rows = Buffer.alloc(stride * height);
  if (!expand(data, rows, stride)) throw cutShort('Palm');
  return rows;
}

export function compressScanlines(rows: Buffer, stride: number): Buffer {
  const data = Buffer.alloc(rows.length + (rows.length / stride) * Math.ceil(stride / 8));
  let to = 0;
  for (let rowStart = 0; rowStart < rows.length; rowStart += stride) {
    for (let x = 0, from = rowStart, flagsAt = 0; x < stride; x++, from++) {
      if (x % 8 === 0) flagsAt = to++;
      if (rowStart > 0 && rows[from] === rows[from - stride]) continue;
      data[flagsAt] |= 0x80 >> (x % 8);
      data[to++] = rows[from];
    }
  }
  return data.subarray(0, to);
}

/** No run crosses the end of a row. */
export function compressRuns(rows: Buffer, stride: number): Buffer {
  const data = Buffer.alloc(2 * rows.length);
  let to = 0;
  for (let from = 0, rowEnd = 0; from < rows.length;) {
    if (from === rowEnd) rowEnd += stride;
    const start = from++;
    for (const end = Math.min(start + 255, rowEnd); from < end && rows[from] === rows[start];)
      from++;
    data[to++] = from - start;
    data[to++] = rows[start];
  }
  return data.subarray(0, to);
}

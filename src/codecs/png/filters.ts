// Row filters, by our kernels or else by pngjs. A filtered row starts with its filter's number.
import { withSimd } from '../../kernels/simd';
import { damaged, type Progress } from '../codec';
import { pixelBytesOf, rowBytesOf, type Layout } from './layout';
import { pngjs } from './pngjs';

const LAST_FILTER = 4;
/** The zeros that the kernels expect on both sides of a plain row. */
const MARGIN = 16;

type RowKernel = 'pngFilter' | 'pngUnfilter';

/** The kernels' memory, and addresses in it: two plain rows that take turns, and a filtered one. */
interface RowBuffers {
  memory: Buffer;
  row: number;
  above: number;
  filtered: number;
}

/** Calls `step` for each row, with a `run` that applies the kernel. False without SIMD. */
function forEachRow(
  layout: Layout,
  progress: Progress | undefined,
  step: (
    y: number,
    buffers: RowBuffers,
    run: (kernel: RowKernel, from: number, to: number) => void,
  ) => void,
): boolean {
  const [rowBytes, pixelBytes] = [rowBytesOf(layout), pixelBytesOf(layout)];
  return withSimd((simd) => {
    const size = rowBytes + 2 * MARGIN;
    const start = simd.reserve(3 * size);
    const memory = Buffer.from(simd.memory).fill(0, start, start + 3 * size);
    const [row, above, filtered] = [0, 1, 2].map((i) => start + i * size + MARGIN);
    const buffers = { memory, row, above, filtered };
    const run = (kernel: RowKernel, from: number, to: number): void =>
      void simd.kernels[kernel](from, buffers.above, to, rowBytes, pixelBytes);
    for (let y = 0; y < layout.height; y++) {
      progress?.(y / layout.height);
      step(y, buffers, run);
      [buffers.row, buffers.above] = [buffers.above, buffers.row];
    }
  });
}

/** The plain rows. They may take the place of `source`. */
export function unfilter(source: Buffer, layout: Layout, progress?: Progress): Buffer {
  const { width, height, channels, depth } = layout;
  const rowBytes = rowBytesOf(layout);
  const stride = rowBytes + 1;
  for (let at = 0; at < source.length; at += stride)
    if (source[at] > LAST_FILTER) throw damaged('PNG', `a row names filter ${source[at]}`);
  const done = forEachRow(layout, progress, (y, { memory, row, filtered }, run) => {
    source.copy(memory, filtered, y * stride, (y + 1) * stride);
    run('pngUnfilter', filtered, row);
    memory.copy(source, y * rowBytes, row, row + rowBytes);
  });
  if (done || height === 0) return source.subarray(0, height * rowBytes);
  return pngjs('filter-parse-sync').process(source, { width, height, bpp: channels, depth });
}

/** With `isAdaptive`, each row gets the filter that suits it best; else none. */
export function filter(
  rows: Buffer,
  layout: Layout,
  isAdaptive: boolean,
  progress?: Progress,
): Buffer {
  const { width, height } = layout;
  const rowBytes = rowBytesOf(layout);
  const stride = rowBytes + 1;
  const target = Buffer.alloc(height * stride);
  if (!isAdaptive) {
    for (let y = 0; y < height; y++)
      rows.copy(target, y * stride + 1, y * rowBytes, (y + 1) * rowBytes);
    return target;
  }
  const done = forEachRow(layout, progress, (y, { memory, row, filtered }, run) => {
    rows.copy(memory, row, y * rowBytes, (y + 1) * rowBytes);
    run('pngFilter', row, filtered);
    memory.copy(target, y * stride, filtered, filtered + stride);
  });
  return done ? target : pngjs('filter-pack')(rows, width, height, {}, pixelBytesOf(layout));
}

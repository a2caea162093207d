/**
 * Copies `source` to `target` at `offset`; the two must not overlap. In a worker, images lie in shared
 * memory, which `set`, and on Node.js 20 `copy`, move a word or a byte at a time. `fill` is a memcpy.
 */
export function copyInto(target: Buffer, offset: number, source: Uint8Array): void {
  if (source.length > 0) target.fill(source, offset, offset + source.length);
}

/** Where rows of bytes lie. A negative `stride` walks them upwards. */
export interface RowLayout {
  bytes: Buffer;
  start: number;
  stride: number;
}

/** Copies a rectangle of `rows` rows of `rowBytes` each. The two must not overlap. */
export function copyRows(from: RowLayout, to: RowLayout, rowBytes: number, rows: number): void {
  const isOneRun = from.stride === rowBytes && to.stride === rowBytes;
  const [length, runs] = isOneRun ? [rows * rowBytes, 1] : [rowBytes, rows];
  for (let i = 0, start = from.start; i < runs; i++, start += from.stride)
    copyInto(to.bytes, to.start + i * to.stride, from.bytes.subarray(start, start + length));
}

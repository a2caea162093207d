/**
 * Copies `source` to `target` at `offset`; the two must not overlap. In a worker, images lie in shared
 * memory, which `set`, and on Node.js 20 `copy`, move a word or a byte at a time. `fill` is a memcpy.
 */
export function copyInto(target: Buffer, offset: number, source: Uint8Array): void {
  if (source.length > 0) target.fill(source, offset, offset + source.length);
}

/** Where rows lie in a Buffer. A negative `stride` walks them upwards. */
export interface PlacedRows {
  bytes: Buffer;
  start: number;
  stride: number;
}

/** Up to this length, a loop is quicker than a call. */
const SHORT_RUN_BYTES = 32;

/** Copies a rectangle of `rows` rows of `rowBytes` each. The two must not overlap. */
export function copyRows(from: PlacedRows, to: PlacedRows, rowBytes: number, rows: number): void {
  const [source, target] = [from.bytes, to.bytes];
  const isOneRun = from.stride === rowBytes && to.stride === rowBytes;
  const [length, runs] = isOneRun ? [rows * rowBytes, 1] : [rowBytes, rows];
  for (let run = 0; run < runs; run++) {
    const start = from.start + run * from.stride;
    const offset = to.start + run * to.stride;
    if (length > SHORT_RUN_BYTES) copyInto(target, offset, source.subarray(start, start + length));
    else for (let i = 0; i < length; i++) target[offset + i] = source[start + i];
  }
}

/** A copy in memory of its own: aligned, and fit to hand to another thread. */
export function copyBytes(bytes: Buffer): Buffer {
  const copy = Buffer.allocUnsafeSlow(bytes.length);
  copyInto(copy, 0, bytes);
  return copy;
}

/** A Buffer may start at any offset, and a wider typed array may not. */
export function aligned(bytes: Buffer, alignment: number): Buffer {
  return bytes.byteOffset % alignment === 0 ? bytes : copyBytes(bytes);
}

export function overlaps(a: Buffer, b: Buffer): boolean {
  return (
    a.buffer === b.buffer &&
    a.byteOffset < b.byteOffset + b.length &&
    b.byteOffset < a.byteOffset + a.length
  );
}

// The memory that a value holds, roughly. The walk is bounded, however large or circular the value.
import { isAnyArrayBuffer } from 'node:util/types';

const MAX_VISITS = 2000;
/** Deep enough for the pixels of a Jimp image in a list in a message. */
const MESSAGE_DEPTH = 4;
/** Deep enough for any parameter, such as annotations with their points. */
const PINNED_DEPTH = 8;
const BYTES_PER_ITEM = 8;

function measure(
  root: unknown,
  maxDepth: number,
  bytesOfView: (view: ArrayBufferView) => number,
): { bytes: number; sawAll: boolean } {
  let visits = 0;
  let isTooDeep = false;
  const visit = (value: unknown, depth: number): number => {
    if (typeof value === 'string') return value.length;
    if (typeof value !== 'object' || value === null) return BYTES_PER_ITEM;
    if (ArrayBuffer.isView(value)) return bytesOfView(value);
    if (isAnyArrayBuffer(value)) return value.byteLength;
    const items = Array.isArray(value) ? value : Object.values(value);
    const isListOfNumbers = items === value && typeof items[0] === 'number';
    let bytes = items.length * BYTES_PER_ITEM;
    if (isListOfNumbers) return bytes;
    if (depth === maxDepth) {
      isTooDeep = true;
      return bytes;
    }
    for (let i = 0; i < items.length && visits++ < MAX_VISITS; i++)
      bytes += visit(items[i], depth + 1);
    return bytes;
  };
  const bytes = visit(root, 0);
  return { bytes, sawAll: !isTooDeep && visits <= MAX_VISITS };
}

/** The value's own bytes, as far as the walk gets. */
export function sizeOf(value: unknown): number {
  return measure(value, MESSAGE_DEPTH, (view) => view.byteLength).bytes;
}

/**
 * What keeping the value keeps alive: a view pins all the memory that it lies in. A value of too
 * many parts to count is taken as endless.
 */
export function pinnedBytes(value: unknown): number {
  const { bytes, sawAll } = measure(value, PINNED_DEPTH, (view) => view.buffer.byteLength);
  return sawAll ? bytes : Infinity;
}

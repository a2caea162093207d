// Bytes out of the objects and lists in which messages carry them.
import { isAnyArrayBuffer } from 'node:util/types';
import { describe, PixelwireError } from '../errors';
import { checkJobBytes } from '../limits';
import { bufferOf } from './pixel-image';

/** Binary data in any wrapping, also after JSON, as a Buffer. It copies only out of JSON. */
export function toBuffer(value: unknown): Buffer | undefined {
  if (Buffer.isBuffer(value)) return value;
  // Not instanceof: a Function node has typed array classes of its own.
  if (ArrayBuffer.isView(value)) return bufferOf(value);
  if (isAnyArrayBuffer(value)) return Buffer.from(value);
  const json = value as { type?: unknown; data?: unknown } | null | undefined;
  return json?.type === 'Buffer' && Array.isArray(json.data) ? bytesFromList(json.data) : undefined;
}

/** `lowest` is -128 where signed bytes may come, as Java writes them. */
export function bytesFromList(list: ArrayLike<unknown>, lowest = 0): Buffer {
  checkJobBytes(list.length, 'this list of bytes');
  const bytes = Buffer.alloc(list.length);
  for (let i = 0; i < list.length; i++) {
    const item = list[i];
    if (typeof item !== 'number' || !Number.isInteger(item) || item < lowest || item > 255) {
      throw new PixelwireError(
        'PW_INPUT',
        `expected a list of bytes, but item ${i} is not a whole number from 0 to 255, got ${describe(item)}. To make a picture of measured values, use pw-heatmap`,
      );
    }
    bytes[i] = item;
  }
  return bytes;
}

/** Also takes a bare list of bytes, and `{"0": 255, "1": 216, …}`, which JSON makes of a Uint8Array. */
export function toBytes(value: unknown): Buffer | undefined {
  const bytes = toBuffer(value);
  if (bytes || typeof value !== 'object' || typeof Object(value)[0] !== 'number') return bytes;
  return bytesFromList(Array.isArray(value) ? value : Object.values(value as object), -128);
}

// Bytes out of the wrappings in which messages carry them.
import { isAnyArrayBuffer } from 'node:util/types';
import { PixelwireError } from '../errors';
import { checkJobBytes } from '../limits';
import { bufferOf } from './pixel-image';

const DATA_URL = /^data:([^,]{0,200}),/i;
const NOT_BASE64 = /[^\w+/=\s-]/;
const PERCENT = 0x25;
const SHORTEST_BASE64_FILE = 12;

/** Binary data in any wrapping, also after JSON, as a Buffer. It copies only out of JSON. */
export function toBuffer(value: unknown): Buffer | undefined {
  if (Buffer.isBuffer(value)) return value;
  // Not instanceof: a Function node has typed array classes of its own.
  if (ArrayBuffer.isView(value)) return bufferOf(value);
  if (isAnyArrayBuffer(value)) return Buffer.from(value);
  const json = value as { type?: unknown; data?: unknown } | null | undefined;
  return json?.type === 'Buffer' && Array.isArray(json.data) ? bytesFromList(json.data) : undefined;
}

export function bytesFromList(list: readonly unknown[]): Buffer {
  const wrongAt = (index: number): PixelwireError =>
    new PixelwireError(
      'PW_INPUT',
      `expected a list of bytes, but item ${index} is not a whole number from 0 to 255`,
    );
  checkJobBytes(list.length, 'this list of bytes');
  const bytes = Buffer.alloc(list.length);
  for (let i = 0; i < list.length; i++) {
    const item = list[i];
    if (typeof item !== 'number' || (item & 255) !== item) throw wrongAt(i);
    bytes[i] = item;
  }
  return bytes;
}

/** The bytes that a data URL or base64 text spells, or undefined for other text. */
export function bytesFromText(text: string): Buffer | undefined {
  const trimmed = text.trim();
  const header = DATA_URL.exec(trimmed);
  if (header) {
    const body = trimmed.slice(header[0].length);
    return /;\s*base64$/i.test(header[1]) ? Buffer.from(body, 'base64') : percentDecode(body);
  }
  const isBase64 = trimmed.length >= SHORTEST_BASE64_FILE && !NOT_BASE64.test(trimmed);
  return isBase64 ? Buffer.from(trimmed, 'base64') : undefined;
}

// decodeURIComponent would insist on UTF-8, and these are raw bytes.
function percentDecode(body: string): Buffer {
  const bytes = Buffer.from(body, 'latin1');
  let length = 0;
  for (let i = 0; i < bytes.length; i++) {
    const escaped =
      bytes[i] === PERCENT ? 16 * hexValue(bytes[i + 1]) + hexValue(bytes[i + 2]) : NaN;
    bytes[length++] = Number.isNaN(escaped) ? bytes[i] : escaped;
    if (!Number.isNaN(escaped)) i += 2;
  }
  return bytes.subarray(0, length);
}

function hexValue(code: number): number {
  const letter = code | 0x20;
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  return letter >= 0x61 && letter <= 0x66 ? letter - 0x61 + 10 : NaN;
}

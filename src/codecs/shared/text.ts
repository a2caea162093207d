import { isUtf8 } from 'node:buffer';

/** Text of no stated encoding: UTF-8 if it can be, else Latin-1. Some writers end it with zeros. */
export function decodeText(bytes: Buffer): string {
  let end = bytes.length;
  while (end > 0 && bytes[end - 1] === 0) end--;
  return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1', 0, end);
}

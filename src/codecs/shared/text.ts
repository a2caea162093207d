import { isUtf8 } from 'node:buffer';

/** Text of no stated encoding: UTF-8 if it can be, else Latin-1. Some writers end it with zeros. */
export function decodeText(bytes: Buffer): string {
  let end = bytes.length;
  while (end > 0 && bytes[end - 1] === 0) end--;
  return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1', 0, end);
}

const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;

/** UTF-8 in parts of up to `maxBytes`, split between characters. Empty text has no parts. */
export function encodeInParts(text: string, maxBytes: number): Buffer[] {
  const bytes = Buffer.from(text);
  const parts: Buffer[] = [];
  for (let start = 0, end; start < bytes.length; start = end) {
    end = Math.min(start + maxBytes, bytes.length);
    while (isContinuation(bytes[end])) end--;
    parts.push(bytes.subarray(start, end));
  }
  return parts;
}

// Text that spells bytes: base64, a data URL, hex, or a list of numbers.
import { checkJobBytes } from '../limits';
import { decodeBase64 } from './base64';
import { toBytes } from './bytes';

/** The form of a text is judged by this many characters. */
export const SNIFFED_LENGTH = 256;
/** Parsing JSON cannot pause, so a longer list would hold up the event loop. */
const LONGEST_LIST_TEXT = 16e6;
const PERCENT = 0x25;

const OPENING_QUOTE = /^\s*b?(\\?["'])/;
const DATA_URL = /^\s*(?:data:([^,]{0,200})|((?:[\w.+/-]{0,80};)?base64)),/i;
const ESCAPED_DATA_URL = /^\s*data(%3A|:[^,]*%2C)/i;
const ESCAPED_BYTES = /^(%[\da-f]{2}|BM|GIF8|II|MM|RIFF).{0,8}%(00|1A|D8)/i;
const HEX = /^\s*([\da-f]{2}\s*){8}/i;
const NUMBER_LIST = /^\s*\[?\s*(-?\d{1,3}\s*,\s*){8}/;
const BUFFER_AS_JSON = /^\s*\{\s*("type"\s*:\s*"Buffer"|"0"\s*:\s*\d)/;
const BASE64 = /^\s*[\w+/%\\-][\w+/%\\=\s-]{11}/;
const WORD = /^([A-Z]?[a-z]*|[A-Z]+|\d+)$/;
const FILE_NAME_OR_URL = /^[^\n]{0,250}\.\w{2,5}\s*$/;

function unquote(text: string): string {
  const [opening, quote] = OPENING_QUOTE.exec(text.slice(0, SNIFFED_LENGTH)) ?? [];
  const trimmed = text.trimEnd();
  if (!opening || !trimmed.endsWith(quote)) return text;
  return trimmed.slice(opening.length, -quote.length);
}

function hexValue(code: number): number {
  const letter = code | 0x20;
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  return letter >= 0x61 && letter <= 0x66 ? letter - 0x61 + 10 : NaN;
}

// decodeURIComponent would insist on UTF-8, and these are raw bytes.
function percentDecode(text: string, encoding: BufferEncoding = 'latin1'): Buffer {
  const bytes = Buffer.from(text, encoding);
  let length = 0;
  for (let i = 0; i < bytes.length; i++) {
    const escaped =
      bytes[i] === PERCENT ? 16 * hexValue(bytes[i + 1]) + hexValue(bytes[i + 2]) : NaN;
    bytes[length++] = Number.isNaN(escaped) ? bytes[i] : escaped;
    if (!Number.isNaN(escaped)) i += 2;
  }
  return bytes.subarray(0, length);
}

/** What JSON writers escape in base64: PHP the slash, .NET the plus sign, and Gson the padding. */
const JSON_ESCAPES: [RegExp, string][] = [
  [/\\\//g, '/'],
  [/\\u002b/gi, '+'],
  [/\\u003d/gi, '='],
  [/\\[rn]/g, '\n'],
];

function fromEscapedBase64(text: string): Buffer {
  let plain = text.includes('%') ? percentDecode(text, 'utf8').toString() : text;
  if (plain.includes('\\'))
    for (const [escape, character] of JSON_ESCAPES) plain = plain.replace(escape, character);
  return decodeBase64(plain);
}

function fromDataUrl(type: string, body: string): Buffer {
  if (/(^|;)\s*base64\s*$/i.test(type)) return fromEscapedBase64(body);
  return percentDecode(body.trimEnd(), /svg/i.test(type) ? 'utf8' : 'latin1');
}

function fromHex(text: string): Buffer | undefined {
  if (/[^\da-f\s]/i.test(text)) return undefined;
  const digits = text.replace(/\s+/g, '');
  return digits.length % 2 === 0 ? Buffer.from(digits, 'hex') : undefined;
}

function fromJson(text: string): Buffer | undefined {
  const isNested = ['[', '{'].some((open) => text.indexOf(open) !== text.lastIndexOf(open));
  if (isNested || text.length > LONGEST_LIST_TEXT) return undefined;
  let value: unknown;
  try {
    value = JSON.parse(/^\s*[[{]/.test(text) ? text : `[${text}]`);
  } catch {
    return undefined;
  }
  return toBytes(value);
}

/** "Not Found" and "/home/pi/photo" have only the characters of base64, yet they are words. */
export function isProse(text: string): boolean {
  const start = text.slice(0, SNIFFED_LENGTH);
  if (FILE_NAME_OR_URL.test(start)) return true;
  return /[a-z\d]{2}/.test(start) && start.split(/[^a-z\d]+/i).every((word) => WORD.test(word));
}

/** Whether text that starts so may spell bytes. */
export function maySpellBytes(start: string): boolean {
  const text = start.replace(OPENING_QUOTE, '');
  const forms = [DATA_URL, ESCAPED_DATA_URL, ESCAPED_BYTES, NUMBER_LIST, BUFFER_AS_JSON, BASE64];
  return forms.some((form) => form.test(text));
}

/** The bytes that the text spells, or undefined for other text. Damaged base64 is an error. */
export function spelledBytes(given: string): Buffer | undefined {
  checkJobBytes(given.length, 'this text');
  const text = unquote(given);
  const start = text.slice(0, SNIFFED_LENGTH);
  const url = DATA_URL.exec(start);
  if (url) return fromDataUrl(url[1] ?? url[2], text.slice(url[0].length));
  if (ESCAPED_DATA_URL.test(start) || ESCAPED_BYTES.test(start)) return percentDecode(text.trim());
  if (NUMBER_LIST.test(start) || BUFFER_AS_JSON.test(start)) return fromJson(text);
  const hex = HEX.test(start) ? fromHex(text) : undefined;
  return hex ?? (BASE64.test(start) && !isProse(start) ? fromEscapedBase64(text) : undefined);
}

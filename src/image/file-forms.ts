// The bytes of a file, from whatever the nodes and services on its way have made of them.
/* eslint-disable no-control-regex -- binary data is told from text by its control characters */
import { isUtf8 } from 'node:buffer';
import { PixelwireError } from '../errors';
import { toBytes } from './bytes';
import { maySpellBytes, SNIFFED_LENGTH, spelledBytes } from './spelled-bytes';

/** UTF-8 decoding puts this in place of bytes that it cannot read. */
const REPLACEMENT = '\ufffd';
const CONTROL = /[\0-\x08\x0e-\x1f]/;
/** SVG is a file. An HTTP error page arrives as text too; as bytes, it gets named for what it is. */
const MARKUP = /^\s*[<{]/;
const PNM = /^\ufeff?P[1-7][\s#]/;
/** The start of a JPEG or PNG file that was decoded as Latin-1. */
const LATIN1_SIGNATURE = /^(\xff\xd8\xff|\x89PNG)/;
/** What bytes 0x80 to 0x9f become where "latin1" means Windows-1252, as in browsers. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const BEYOND_WINDOWS_1252 = new RegExp(`[^\\0-\\xff${WINDOWS_1252}]`);
/** Such as base64 of a data URL, in a Buffer. */
const MOST_LAYERS = 3;

export function spoiltError(): PixelwireError {
  return new PixelwireError(
    'PW_INPUT',
    'these bytes were decoded as UTF-8 text, which has destroyed some of them. Set the node that they come from (such as HTTP Request, File In or MQTT In) to give a binary buffer',
  );
}

/** The bytes of a string that has one character for each, if it is such a string. */
export function latin1Bytes(text: string): Buffer | undefined {
  if (BEYOND_WINDOWS_1252.test(text)) return undefined;
  const bytes = Buffer.from(text, 'latin1');
  if (!/[^\0-\xff]/.test(text)) return bytes;
  for (let i = 0; i < text.length; i++)
    if (text.charCodeAt(i) > 0xff) bytes[i] = 0x80 + WINDOWS_1252.indexOf(text[i]);
  return bytes;
}

const isBinary = (start: string): boolean => CONTROL.test(start) || start.startsWith(REPLACEMENT);

export function isSpoilt(text: string): boolean {
  const start = text.slice(0, SNIFFED_LENGTH);
  return (isBinary(start) || /^P[4-7]\s/.test(start)) && text.includes(REPLACEMENT);
}

function fromText(text: string): Buffer | undefined {
  if (isSpoilt(text)) throw spoiltError();
  const start = text.slice(0, SNIFFED_LENGTH);
  // The Exec node makes text of any bytes that happen to be valid UTF-8.
  if (isBinary(start) || PNM.test(start) || LATIN1_SIGNATURE.test(start))
    return latin1Bytes(text) ?? Buffer.from(text);
  return spelledBytes(text) ?? (MARKUP.test(text) ? Buffer.from(text) : undefined);
}

/** The bytes that these bytes stand for, if they are text. */
function unwrap(bytes: Buffer): Buffer | undefined {
  // Windows PowerShell writes text as UTF-16.
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8';
  if (encoding === 'utf8' && !isUtf8(bytes)) return undefined;
  const start = bytes.toString(encoding, 0, SNIFFED_LENGTH);
  if (LATIN1_SIGNATURE.test(start)) return latin1Bytes(bytes.toString(encoding));
  if (isBinary(start) || PNM.test(start)) {
    if (encoding === 'utf8' && bytes.includes(REPLACEMENT) && isSpoilt(bytes.toString()))
      throw spoiltError();
    return undefined;
  }
  return maySpellBytes(start) ? spelledBytes(bytes.toString(encoding)) : undefined;
}

/** The bytes of an encoded file, if that is what the value holds. A string is never a path or a URL. */
export function recognizeFile(value: unknown): Buffer | undefined {
  let bytes = typeof value === 'string' ? fromText(value) : toBytes(value);
  for (let layer = 0; bytes && layer < MOST_LAYERS; layer++) {
    const inner = unwrap(bytes);
    if (!inner) break;
    bytes = inner;
  }
  return bytes;
}

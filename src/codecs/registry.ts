import { extname } from 'node:path';
import { parameterError, PixelwireError } from '../errors';
import { unsupported, type Codec } from './codec';
import { refuseForeign } from './foreign';
import * as formats from './formats';

export const codecs: readonly Codec[] = Object.values<Codec>(formats);

/** By id, by extension with or without the dot, or by MIME type. */
export function codecNamed(format: string): Codec {
  const typed = String(format).split(';', 1)[0].trim().toLowerCase();
  // People also write MIME types that were never registered, such as image/jpg and image/x-png.
  const word = typed.replace(/^(\*?\.|image\/(x-|p(?=jpeg))?)/, '');
  const codec = codecs.find(
    ({ id, extensions, mimeTypes }) =>
      id === word || extensions.includes(`.${word}`) || mimeTypes.includes(typed),
  );
  if (!codec)
    throw parameterError('format', `one of ${codecs.map(({ id }) => id).join(', ')}`, format);
  return codec;
}

/** The codec that saves as `format`, or else by the file name's extension. */
export function codecForSaving(format: string | undefined, filename?: string): Codec {
  const extension = extname(filename ?? '').toLowerCase();
  const codec = format
    ? codecNamed(format)
    : codecs.find(({ extensions }) => extensions.includes(extension));
  if (!codec) {
    const known = codecs.filter(({ writes }) => writes).map(({ extensions }) => extensions[0]);
    throw parameterError(
      'with no format, filename',
      `a name that ends in one of ${known.join(' ')}`,
      filename,
    );
  }
  if (!codec.writes) throw unsupported(`saving as ${codec.name}`, 'that format is only read');
  return codec;
}

function aFileOf(name: string): string {
  return `${/^[aeiou]/i.test(name) ? 'an' : 'a'} ${name} file`;
}

/** The codec for these bytes, by their content. With `expected`, any other format is an error. */
export function identify(bytes: Buffer, expected?: Codec): Codec {
  if (bytes.length === 0)
    throw new PixelwireError('PW_INPUT', 'expected an image file, got 0 bytes');
  // A user's own codec may claim files that would otherwise be refused, or read by one of ours.
  if (expected && !codecs.includes(expected) && expected.matches(bytes)) return expected;
  let codec = codecs.find((each) => !each.hasNoSignature && each.matches(bytes));
  if (!codec) refuseForeign(bytes);
  codec ??= codecs.find((each) => each.hasNoSignature && each.matches(bytes));
  if (!codec) {
    const start = bytes
      .subarray(0, 8)
      .toString('hex')
      .replace(/..(?=.)/g, '$& ');
    throw new PixelwireError(
      'PW_DECODE',
      `expected ${aFileOf(expected?.name ?? 'image')}, got ${bytes.length} bytes of no known format that start with ${start}; bare pixels need pw-raw`,
    );
  }
  if (expected && codec !== expected) {
    throw new PixelwireError(
      'PW_DECODE',
      `expected ${aFileOf(expected.name)}, got ${aFileOf(codec.name)}; pw-read loads any format`,
    );
  }
  return codec;
}

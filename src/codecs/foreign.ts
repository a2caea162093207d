// Files that people mistake for images that we read, so that the error can name them.
import { PixelwireError } from '../errors';
import { unsupported } from './codec';

const SNIFFED_BYTES = 4096;
const CONVERT = 'convert it to JPEG or PNG first';

/** Patterns over the file's first bytes as Latin-1. The first match holds. */
const OTHER_FORMATS: [RegExp, string, string?][] = [
  [/^.{4}ftyp(.{4}){0,8}avi[fs]/s, 'AVIF'],
  [/^.{4}ftyp(.{4}){0,8}(hei[cxms]|hev[cx]|mif1|msf1)/s, 'HEIC'],
  [/^.{4}ftypcrx /s, 'Canon CR3 raw'],
  [/^.{4}ftyp/s, 'MP4 or QuickTime video', 'take frames from it with ffmpeg'],
  [/^RIFF.{4}AVI /s, 'AVI video', 'take frames from it with ffmpeg'],
  [/^\s*%PDF-/, 'PDF'],
  [/^%!PS/, 'PostScript'],
  [/^(.{4}JXL |\xff\n)/s, 'JPEG XL'],
  [/^(.{4}jP {2}|\xffO\xffQ)/s, 'JPEG 2000'],
  [/^qoif/, 'QOI'],
  [/^DDS /, 'DDS'],
  [/^gimp xcf/, 'GIMP XCF'],
  [/^#\?(RADIANCE|RGBE)/, 'Radiance HDR'],
  [
    /^(\r\n)?--[^\r\n]{1,70}\r?\ncontent-/i,
    'a multipart stream as one file',
    'cut it into frames with pw-mjpeg-split',
  ],
];

const SVG = /^(<\?xml[^>]*>\s*)?(<!--[^>]*>\s*|<!doctype svg[^>]*>\s*){0,8}<svg[\s>]/i;

const PAGES: [RegExp, string][] = [
  [/^<(.*<)?(!doctype html|html|head|body|title|h1)[\s>]/is, 'an HTML page'],
  [/^<[?a-z!]/i, 'XML'],
  [/^(\{\s*["}]|\[\s*[{"\d\]])/, 'JSON'],
  [/^HTTP\/\d/, 'an HTTP response with its headers'],
];

function asText(start: Buffer): string {
  const isUtf16 = start[0] === 0xff && start[1] === 0xfe;
  return start.toString(isUtf16 ? 'utf16le' : 'utf8').trim();
}

/** Throws if the bytes are something that can be named, and returns if they are not. */
export function refuseForeign(bytes: Buffer): void {
  const start = bytes.subarray(0, SNIFFED_BYTES);
  const raw = start.toString('latin1');
  const other = OTHER_FORMATS.find(([pattern]) => pattern.test(raw));
  if (other) throw unsupported(other[1], other[2] ?? CONVERT);

  const text = asText(start);
  if (SVG.test(text)) throw unsupported('SVG', CONVERT);
  const page =
    PAGES.find(([pattern]) => pattern.test(text))?.[1] ?? (/^[\s -~]{4,}$/.test(text) && 'text');
  if (!page) return;
  const excerpt = (/<title>([^<]*)/i.exec(text)?.[1] ?? text).replace(/\s+/g, ' ').slice(0, 80);
  throw new PixelwireError(
    'PW_DECODE',
    `this looks like ${page}, not an image: ${JSON.stringify(excerpt)}`,
  );
}

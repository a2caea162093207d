// Files that people mistake for images that we read, so that the error can name them.
/* eslint-disable no-control-regex -- signatures are bytes */
import { PixelwireError } from '../errors';
import { unsupported } from './codec';

const SNIFFED_BYTES = 4096;
const CONVERT = 'convert it to JPEG or PNG first';
const TAKE_FRAMES = 'take frames from it with ffmpeg';

/** Patterns over the file's first bytes as Latin-1. The first match holds. */
const OTHER_FORMATS: [RegExp, string, string?][] = [
  [/^.{4}ftypcrx /s, 'Canon CR3 raw'],
  [/^.{4}ftyp/s, 'MP4 or QuickTime video', TAKE_FRAMES],
  [/^RIFF.{4}AVI /s, 'AVI video', TAKE_FRAMES],
  [/^\x1aE\xdf\xa3/, 'Matroska or WebM video', TAKE_FRAMES],
  [/^\0\0\0\x01[\t'@Fg]/, 'H.264 or H.265 video', TAKE_FRAMES],
  [/^FUJIFILMCCD-RAW/, 'Fujifilm raw'],
  [/^(IIR[OS]|MMOR)/, 'Olympus raw'],
  [/^IIU\0/, 'Panasonic raw'],
  [/^\s*%PDF-/, 'PDF'],
  [/^%!PS/, 'PostScript'],
  [/^(.{4}JXL |\xff\n)/s, 'JPEG XL'],
  [/^(.{4}jP {2}|\xffO\xffQ)/s, 'JPEG 2000'],
  [/^qoif/, 'QOI'],
  [/^DDS /, 'DDS'],
  [/^gimp xcf/, 'GIMP XCF'],
  [/^#\?(RADIANCE|RGBE)/, 'Radiance HDR'],
  [/^v\/1\x01/, 'OpenEXR'],
  [/^P[Ff]\s+\d+\s+\d+\s+-?\d/, 'PFM (floating-point PNM)'],
  [/^P7 332\s/, 'an XV thumbnail'],
  [/^\0\0[\x01\x02]\0[^\0]\0/, 'a Windows icon or cursor (ICO)'],
  [/^BA.{12}(BM|CI|CP|IC|PT)/s, 'an OS/2 bitmap array'],
  [/^FORM.{4}ANIM/s, 'IFF animation (ANIM)'],
  [/^FORM.{4}ACBM/s, 'IFF ACBM'],
  [/^FORM.{4}DEEP/s, 'IFF DEEP'],
  [/^FORM.{4}RGB[8N]/s, 'IFF RGB8 or RGBN'],
  [/^FOR[48].{4,12}CIMG/s, 'Maya IFF'],
  [/^PCD_OPA/, 'a PhotoCD overview', 'load the image packs in the IMAGES folder'],
  [/^.{128}DICM/s, 'DICOM'],
  [/^\/\* XPM \*\//, 'XPM'],
  [/^PK\x03\x04/, 'a ZIP archive', 'unpack it first'],
  [/^\x1f\x8b\x08/, 'gzip data', 'unpack it first'],
  [
    /^(\r\n)?--[^\r\n]{1,70}\r?\ncontent-/i,
    'a multipart stream as one file',
    'cut it into frames with pw-mjpeg-split',
  ],
];

const PAGES: [RegExp, string][] = [
  [/^<(.*<)?(!doctype html|html|head|body|title|h1)[\s>]/is, 'an HTML page'],
  [/^<[?a-z!]/i, 'XML'],
  [/^(\{\s*["}]|\[\s*[{"\d\]])/, 'JSON'],
  [/^HTTP\/\d/, 'an HTTP response with its headers'],
];

/** No control characters, and nothing that failed to decode. */
const TEXT = /^[\t-\r -~\xa0-\ufffc]{4,}$/;

const isUtf16 = (start: Buffer): boolean => start[0] === 0xff && start[1] === 0xfe;

function asText(start: Buffer): string {
  // The cut may have split the last character.
  return start
    .toString(isUtf16(start) ? 'utf16le' : 'utf8')
    .replace(/\ufffd$/, '')
    .trim();
}

/** Throws if the bytes are something that can be named, and returns if they are not. */
export function refuseForeign(bytes: Buffer): void {
  const start = bytes.subarray(0, SNIFFED_BYTES);
  const raw = start.toString('latin1');
  const other = OTHER_FORMATS.find(([pattern]) => pattern.test(raw));
  if (other) throw unsupported(other[1], other[2] ?? CONVERT);

  const text = asText(start);
  const page = PAGES.find(([pattern]) => pattern.test(text))?.[1] ?? (TEXT.test(text) && 'text');
  if (!page) return;
  const excerpt = (/<title>([^<]*)/i.exec(text)?.[1] ?? text).replace(/\s+/g, ' ').slice(0, 80);
  throw new PixelwireError(
    'PW_DECODE',
    `this looks like ${page}${isUtf16(start) ? ' in UTF-16' : ''}, not an image: ${JSON.stringify(excerpt)}`,
  );
}

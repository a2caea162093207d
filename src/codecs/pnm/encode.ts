import { flatten } from '../../image/alpha';
import { packRows } from '../../image/bit-rows';
import { toBitmap } from '../../image/bitmap';
import { copyBytes } from '../../image/bytes';
import {
  bytesPerSample,
  channelCount,
  maxSample,
  samplesOf,
  type PixelImage,
  type Samples,
} from '../../image/pixel-image';
import { toDirect } from '../../image/steps';
import { checkJobBytes } from '../../limits';
import type { ParamValues } from '../../params';
import { invertBits, withAlpha } from '../shared/indexed';
import type { pnmParams } from './params';

const [SPACE, LINE_FEED, ZERO] = [0x20, 0x0a, 0x30];
/** The specification's limit for samples as text. */
const MAX_LINE_LENGTH = 70;
/** netpbm takes the part of a PAM header line after 255 bytes for a line of its own. */
const MAX_COMMENT_BYTES = 250;

/** A comment ends at a line break, so each of its lines becomes a comment of its own. */
function commentLines({ comments = [] }: PixelImage, maxBytes = Infinity): string {
  const lines = comments.flatMap((comment) => comment.split(/\r\n|[\r\n]/));
  let text = '';
  for (const line of lines) {
    const bytes = Buffer.from(line.replace(/(?!\t)\p{Cc}/gu, ' '));
    for (let start = 0, end; start < bytes.length; start = end) {
      end = Math.min(start + maxBytes, bytes.length);
      while ((bytes[end] & 0xc0) === 0x80) end--; // Not inside a UTF-8 character.
      text += `# ${bytes.toString('utf8', start, end)}\n`;
    }
  }
  return text;
}

function toText(samples: Samples, rowLength: number, maxDigits: number): Buffer {
  checkJobBytes(2 * samples.length * (maxDigits + 1), 'saving PNM as text');
  const text = Buffer.alloc(samples.length * (maxDigits + 1));
  const perLine = Math.floor(MAX_LINE_LENGTH / (maxDigits + 1));
  let length = 0;
  for (let i = 0, rowEnd = 0; i < samples.length;) {
    if (i === rowEnd) rowEnd += rowLength;
    for (const lineEnd = Math.min(i + perLine, rowEnd); i < lineEnd; i++) {
      let value = samples[i];
      length += value < 10 ? 1 : value < 100 ? 2 : value < 1000 ? 3 : value < 10000 ? 4 : 5;
      let digit = length;
      do text[--digit] = ZERO + (value % 10);
      while ((value = (value / 10) | 0) > 0);
      text[length++] = SPACE;
    }
    text[length - 1] = LINE_FEED;
  }
  return text.subarray(0, length);
}

/** Joins a header and samples, which the file holds big-endian. */
function withSamples(header: string, data: Buffer, sampleBytes = 1): Buffer {
  const file = Buffer.concat([Buffer.from(header), data]);
  if (sampleBytes === 2) file.subarray(file.length - data.length).swap16();
  return file;
}

function encodePam(source: PixelImage): Buffer {
  // Alpha has the colours' range, so black and white with alpha needs 8 bits.
  const image = source.alpha ? toDirect(source) : source;
  const { data, width, height, channels } = toBitmap(image);
  const colors = image.type === 'bilevel' ? 'BLACKANDWHITE' : channels < 3 ? 'GRAYSCALE' : 'RGB';
  const header =
    `P7\n${commentLines(image, MAX_COMMENT_BYTES)}WIDTH ${width}\nHEIGHT ${height}\n` +
    `DEPTH ${channels}\nMAXVAL ${maxSample(image)}\n` +
    `TUPLTYPE ${colors}${image.alpha ? '_ALPHA' : ''}\nENDHDR\n`;
  return withSamples(header, data, bytesPerSample(image));
}

function encodeOpaque(image: PixelImage, ascii: boolean): Buffer {
  const { width, height, data } = image;
  const [isBilevel, channels, max] = [
    image.type === 'bilevel',
    channelCount(image),
    maxSample(image),
  ];
  const kind = (isBilevel ? 1 : channels === 1 ? 2 : 3) + (ascii ? 0 : 3);
  const header = `P${kind}\n${commentLines(image)}${width} ${height}\n${isBilevel ? '' : `${max}\n`}`;
  const samples = isBilevel ? invertBits(copyBytes(data)) : samplesOf(image);
  if (ascii) return withSamples(header, toText(samples, width * channels, String(max).length));
  if (isBilevel)
    return withSamples(header, packRows(samples as Buffer, { width, height, bits: 1 }));
  return withSamples(header, data, bytesPerSample(image));
}

export function encodePnm(source: PixelImage, params: ParamValues<typeof pnmParams>): Buffer {
  const { ascii, pam, background } = params;
  const image = withAlpha(source.type === 'paletted8' ? toDirect(source) : source, source.alpha);
  const isPam = !ascii && (pam === 'always' || (pam === 'auto' && image.alpha));
  return isPam ? encodePam(image) : encodeOpaque(flatten(image, background), ascii);
}

import { flatten } from '../../image/alpha';
import { toBitmap } from '../../image/bitmap';
import { toDirect } from '../../image/convert';
import { copyBytes } from '../../image/copy';
import {
  bytesPerSample,
  channelCount,
  maxSample,
  samplesOf,
  type PixelImage,
  type Samples,
} from '../../image/pixel-image';
import { checkJobBytes } from '../../limits';
import type { ParamValues } from '../../params';
import type { Progress } from '../codec';
import { dropOpaqueAlpha } from '../shared/alpha';
import { invertBits, packInk } from '../shared/packed-samples';
import { encodeInParts } from '../shared/text';
import { Kind } from './header';
import type { pnmParams } from './params';

// Not shared with the scanner: imported constants make the loop over samples a third slower.
const [SPACE, LINE_FEED, ZERO] = [0x20, 0x0a, 0x30];
/** The specification's limit for samples as text. */
const MAX_LINE_LENGTH = 70;
/** netpbm takes the part of a PAM header line after 255 bytes for a line of its own. */
const MAX_COMMENT_BYTES = 250;

/** A comment ends at a line break, so each of its lines becomes a comment of its own. */
function commentLines({ comments = [] }: PixelImage, maxBytes = Infinity): string {
  return comments
    .flatMap((comment) => comment.split(/\r\n|[\r\n]/))
    .flatMap((line) => encodeInParts(line.replace(/(?!\t)\p{Cc}/gu, ' '), maxBytes))
    .map((part) => `# ${part.toString()}\n`)
    .join('');
}

function toText(
  samples: Samples,
  rowLength: number,
  maxDigits: number,
  progress?: Progress,
): Buffer {
  checkJobBytes(2 * samples.length * (maxDigits + 1), 'saving PNM as text');
  const text = Buffer.alloc(samples.length * (maxDigits + 1));
  const perLine = Math.floor(MAX_LINE_LENGTH / (maxDigits + 1));
  let length = 0;
  for (let i = 0, rowEnd = 0; i < samples.length;) {
    if (i === rowEnd) {
      progress?.(i / samples.length);
      rowEnd += rowLength;
    }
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

function encodeOpaque(image: PixelImage, ascii: boolean, progress?: Progress): Buffer {
  const { width, height, data } = image;
  const start = (kind: number): string => `P${kind}\n${commentLines(image)}${width} ${height}\n`;
  if (image.type === 'bilevel') {
    return ascii
      ? withSamples(start(Kind.textPbm), toText(invertBits(copyBytes(data)), width, 1, progress))
      : withSamples(start(Kind.pbm), packInk(data, image));
  }
  const [channels, max] = [channelCount(image), maxSample(image)];
  const [textKind, kind] = channels === 1 ? [Kind.textPgm, Kind.pgm] : [Kind.textPpm, Kind.ppm];
  const header = `${start(ascii ? textKind : kind)}${max}\n`;
  return ascii
    ? withSamples(header, toText(samplesOf(image), width * channels, String(max).length, progress))
    : withSamples(header, data, bytesPerSample(image));
}

export function encodePnm(
  source: PixelImage,
  params: ParamValues<typeof pnmParams>,
  progress?: Progress,
): Buffer {
  const { ascii, pam, background } = params;
  const image = dropOpaqueAlpha(source.type === 'paletted8' ? toDirect(source) : source);
  const isPam = !ascii && (pam === 'always' || (pam === 'auto' && image.alpha));
  return isPam ? encodePam(image) : encodeOpaque(flatten(image, background), ascii, progress);
}

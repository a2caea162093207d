// sharp's share: arithmetic coding, and ordinary files on machines where the kernels do not run.
import type { SharpOptions } from 'sharp';
import { messageOf } from '../../errors';
import { toBitmap, type CheckedBitmap } from '../../image/bitmap';
import { hasSimd } from '../../kernels/simd';
import { checkJobBytes } from '../../limits';
import type { LoadPlan, NativeCodec, NativePicture } from '../codec';
import { cutShortError } from '../shared/cut-short';
import { isSharpAvailable, openBitmap, openPipeline, readPlanned } from '../sharp';
import { toEncodable } from './encodable';
import { isArithmetic, sampleCount } from './frame';
import { isForKernels, readHeader } from './header';
import type { JpegOptions } from './params';
import { parsePicture, type ParsedPicture } from './parse';
import { checkSize, writeForDecoder, writeMetadata } from './write';

/** libjpeg's warnings. sharp can stop at all of them or at none. */
const DATA_IS_MISSING = /premature end|bad \w+ code|instead of RST/i;
const BYTES_ARE_SPARE = /extraneous bytes/i;
const STRICT: SharpOptions = { failOn: 'warning' };
const LENIENT: SharpOptions = { failOn: 'error', unlimited: true };
const MAX_CACHED_BYTES = 8e6;
const READ_AHEAD_BYTES = 8;

/** With several scans, libjpeg holds every coefficient. */
function coefficientBytes({ frame, scans }: ParsedPicture): number {
  return scans.length > 1 ? 2 * sampleCount(frame) : 0;
}

/**
 * At an end marker, libjpeg makes up missing data with a warning, which sharp overlooks in the last
 * rows. At the end of the bytes it fails. So a single scan ends in only as many as libjpeg reads ahead.
 */
function strictEnding({ frame, scans }: ParsedPicture): Buffer | undefined {
  return scans.length === 1 && !isArithmetic(frame) ? Buffer.alloc(READ_AHEAD_BYTES) : undefined;
}

/**
 * With no end marker, sharp misses a gap in the last blocks of a single scan. And its cache keeps
 * a decoder's coefficients without counting them.
 */
function isBetterInJpegJs(picture: ParsedPicture): boolean {
  const { frame, scans, hasEnd, isCutShort } = picture;
  if (isArithmetic(frame)) return false;
  return scans.length === 1 ? !hasEnd && !isCutShort : coefficientBytes(picture) > MAX_CACHED_BYTES;
}

async function decode(
  bytes: Buffer,
  _index: number,
  plan: LoadPlan,
): Promise<NativePicture | undefined> {
  const { frame, type, isYcc } = readHeader(bytes);
  // sharp would take CMYK through a colour profile.
  if (frame.components.length === 4) return undefined;
  const picture = parsePicture(bytes, frame);
  if (isBetterInJpegJs(picture)) return undefined;
  let truncated = picture.isCutShort;
  if (truncated && !plan.keepTruncated) throw cutShortError('JPEG');
  checkJobBytes(coefficientBytes(picture), 'decoding this JPEG file');

  const space = type === 'gray8' ? 'b-w' : 'srgb';
  const read = (stream: Buffer, options: SharpOptions): Promise<CheckedBitmap> =>
    readPlanned(openPipeline(stream, options).toColourspace(space), frame, plan);
  if (!truncated) {
    try {
      return { bitmap: await read(writeForDecoder(picture, isYcc, strictEnding(picture)), STRICT) };
    } catch (error) {
      truncated = DATA_IS_MISSING.test(messageOf(error));
      // The first warning hides any later one.
      const isHarmless =
        (picture.hasEnd || picture.scans.length === 1) && BYTES_ARE_SPARE.test(messageOf(error));
      // All of sharp's jobs share one error text, so a refusal is left to a decoder that is sure.
      if (truncated ? !plan.keepTruncated : !isHarmless) return undefined;
    }
  }
  return { bitmap: await read(writeForDecoder(picture, isYcc), LENIENT), truncated };
}

export const native: NativeCodec<JpegOptions> = {
  isAvailable: isSharpAvailable,
  declinesToLoad: isForKernels,
  decode,
  prepare: (image, { background }) => toBitmap(toEncodable(image, background)),
  declinesToSave: ({ subsampling }) => hasSimd() || subsampling === '4:2:2',

  async encode(bitmap, metadata, { quality, progressive, subsampling }) {
    checkSize(bitmap);
    const pipeline = openBitmap(bitmap);
    if (bitmap.channels === 1) pipeline.toColourspace('b-w');
    // Huffman tables made to measure take two thirds more time, for files a few percent smaller.
    const bare = await pipeline
      .jpeg({ quality, progressive, chromaSubsampling: subsampling, optimiseCoding: false })
      .toBuffer();
    return Buffer.concat([bare.subarray(0, 2), ...writeMetadata(metadata), bare.subarray(2)]);
  },
};

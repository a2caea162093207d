// Decoding on the calling thread: in the kernels, or with jpeg-js where they do not run.
import { checkShape, type PixelImage } from '../../image/pixel-image';
import { withSimd } from '../../kernels/simd';
import { unsupported, type Decoded } from '../codec';
import { cutShortError } from '../shared/cut-short';
import { isArithmetic, NEEDS_SHARP } from './frame';
import { readHeader, type JpegHeader } from './header';
import { decodeInKernels, type DecodePlan } from './kernels/decode';
import { parsePicture } from './parse';
import { decodeWithJpegJs } from './plain/decode';

export function decodeJpeg(bytes: Buffer, header: JpegHeader, plan: DecodePlan): Decoded {
  if (isArithmetic(header.frame))
    throw unsupported('arithmetic-coded JPEG, without sharp,', NEEDS_SHARP);
  const picture = parsePicture(bytes, header.frame);
  if (picture.isCutShort && !plan.keepTruncated) throw cutShortError('JPEG');
  let decoded: Decoded | undefined;
  withSimd((simd) => (decoded = decodeInKernels(simd, picture, header.isYcc, plan)));
  return decoded ?? decodeWithJpegJs(picture, header, plan);
}

/**
 * Decodes a stream from inside another format, to `gray8` or `rgb24`. `tables` is a stream of
 * tables alone that it relies on. Unless `isYcc`, three components come as they are stored.
 */
export function decodeEmbeddedJpeg(
  stream: Buffer,
  { tables, isYcc }: { tables?: Buffer; isYcc: boolean },
): PixelImage {
  const bytes = tables ? Buffer.concat([tables, stream]) : stream;
  const header = readHeader(bytes);
  if (header.frame.components.length === 4)
    throw unsupported('an embedded JPEG picture with 4 components');
  checkShape(header);
  const region = { left: 0, top: 0, width: header.width, height: header.height };
  const plan = { region, keepTruncated: false, maxReduction: 1, isLumaEnough: false };
  return decodeJpeg(bytes, { ...header, isYcc }, plan).image;
}

// Decoding with jpeg-js, where the kernels do not run.
import type JpegJs from 'jpeg-js';
import { messageOf } from '../../../errors';
import { bufferOf, createImage, type PixelImage } from '../../../image/pixel-image';
import { checkJobBytes } from '../../../limits';
import { damaged, unsupported, type Decoded, type LoadPlan } from '../../codec';
import type { InkConverter } from '../../shared/cmyk';
import { cutShortError } from '../../shared/cut-short';
import { gridOf, NEEDS_SHARP, sampleCount, type Frame, type Picture, type Scan } from '../frame';
import type { JpegHeader } from '../header';
import type { ParsedPicture } from '../parse';
import { componentsToRgb } from './colors';
import { repair } from './repair';
import { writeForDecoder } from '../write';

const MID_GRAY = 128;
/** jpeg-js keeps an array of its own for each block, and then three interleaved copies of the picture. */
const BYTES_PER_SAMPLE = 9;
const BYTES_PER_PIXEL = 10;
/** Our own limits stand in for those of jpeg-js, which refuse a phone's photos. */
const OPTIONS = {
  useTArray: true,
  formatAsRGBA: false,
  maxResolutionInMP: Infinity,
  maxMemoryUsageInMB: Infinity,
} as const;

/** jpeg-js reads a last, short restart interval of one component on into the padding below it. */
function overrunsJpegJs(frame: Frame, scan: Scan): boolean {
  if (scan.components.length > 1 || scan.restartInterval === 0) return false;
  const { columns, rows } = gridOf(frame, scan);
  const { down } = frame.components[scan.components[0].index];
  return rows % down !== 0 && (columns * rows) % scan.restartInterval !== 0;
}

/** Always three samples a pixel; or undefined if a scan ends early. */
function runJpegJs(picture: Picture, isYcc: boolean): Buffer | undefined {
  const { frame, scans } = picture;
  if (frame.height === 0) return Buffer.alloc(0);
  if (scans.some((scan) => overrunsJpegJs(frame, scan)))
    throw unsupported('multi-scan JPEG with this restart interval, without sharp,', NEEDS_SHARP);
  checkJobBytes(
    BYTES_PER_SAMPLE * sampleCount(frame) + BYTES_PER_PIXEL * frame.width * frame.height,
    'decoding this JPEG file without sharp',
  );
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- unused where the kernels run
  const { decode } = require('jpeg-js') as typeof JpegJs;
  try {
    const hasThree = frame.components.length === 3;
    const colorTransform = isYcc && !hasThree;
    const stream = writeForDecoder(picture, colorTransform);
    const samples = bufferOf(decode(stream, { ...OPTIONS, colorTransform }).data);
    return hasThree ? componentsToRgb(samples, frame, isYcc) : samples;
  } catch (error) {
    if (messageOf(error).startsWith('unexpected marker')) return undefined;
    throw error instanceof RangeError ? error : damaged('JPEG', messageOf(error));
  }
}

/**
 * jpeg-js gives only the product of each colour's ink and black. With quantization steps of 0 a
 * component is mid-gray throughout, so two runs give each factor at half its scale.
 */
function throughProfile(
  picture: Picture,
  isYcc: boolean,
  convert: InkConverter,
): Buffer | undefined {
  const [colors, black] = [[3], [0, 1, 2]].map((flattened) => {
    const quantization = picture.quantization.map((steps, index) =>
      flattened.includes(index) ? Buffer.alloc(64) : steps,
    );
    return runJpegJs({ ...picture, quantization }, isYcc);
  });
  if (!colors || !black) return undefined;
  const inks = new Uint8ClampedArray((colors.length / 3) * 4);
  // jpeg-js rounds down.
  const restore = (product: number, factor: number): number => ((product + 0.5) * 255) / factor;
  for (let from = 0, to = 0; from < colors.length; from += 3, to += 4) {
    for (let c = 0; c < 3; c++) inks[to + c] = restore(colors[from + c], MID_GRAY);
    inks[to + 3] = restore(black[from], isYcc ? 255 - MID_GRAY : MID_GRAY);
  }
  convert(bufferOf(inks), colors, { inverted: true });
  return colors;
}

/** What is missing at the bottom is gray, as libjpeg leaves it. */
function toImage({ type, width, height }: JpegHeader, rgb: Buffer): PixelImage {
  if (type === 'rgb24' && rgb.length === 3 * width * height)
    return { type, width, height, data: rgb };
  const image = createImage({ type, width, height });
  const data = image.data.fill(MID_GRAY);
  if (type === 'rgb24') rgb.copy(data);
  else for (let i = 0; 3 * i < rgb.length; i++) data[i] = rgb[3 * i];
  return image;
}

export function decodeWithJpegJs(
  parsed: ParsedPicture,
  header: JpegHeader,
  { keepTruncated, convertInks }: Pick<LoadPlan, 'keepTruncated' | 'convertInks'>,
): Decoded {
  const toRgb = (picture: Picture): Buffer | undefined =>
    convertInks
      ? throughProfile(picture, header.isYcc, convertInks)
      : runJpegJs(picture, header.isYcc);
  const { picture, isWhole } = repair(parsed);
  const truncated = parsed.isCutShort || !isWhole;
  if (truncated && !keepTruncated) throw cutShortError('JPEG');
  const rgb = toRgb(picture);
  if (rgb) return { image: toImage(header, rgb), truncated };
  // A later progressive scan cannot be measured, so only decoding finds that it ends early.
  if (!keepTruncated) throw cutShortError('JPEG');
  const coarser = toRgb({ ...picture, scans: picture.scans.slice(0, -1) });
  if (!coarser) throw damaged('JPEG', 'data is missing from a scan before its last');
  return { image: toImage(header, coarser), truncated: true };
}

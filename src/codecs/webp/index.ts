import type { SharpOptions } from 'sharp';
import { messageOf } from '../../errors';
import { toBitmap, type CheckedBitmap } from '../../image/bitmap';
import { narrow, toDirect } from '../../image/steps';
import { checkJobBytes } from '../../limits';
import { boolean } from '../../params';
import { damaged, defineCodec, unsupported, type LoadPlan } from '../codec';
import { quality } from '../params';
import { writeExif } from '../shared/exif';
import { isSharpAvailable, openBitmap, openPipeline, readPlanned } from '../sharp';
import { addExif, readHeader } from './container';

const MAX_SIDE = 16383;

async function read(bytes: Buffer, options: SharpOptions, plan: LoadPlan): Promise<CheckedBitmap> {
  const header = readHeader(bytes);
  // libwebp holds a whole RGBA frame and a canvas, however small the result.
  checkJobBytes(8 * header.width * header.height, 'decoding this WebP file');
  return readPlanned(openPipeline(bytes, options), header, plan).catch((error) => {
    throw damaged('WebP', `its picture does not decode (${messageOf(error).split('\n')[0]})`);
  });
}

export const webp = defineCodec({
  id: 'webp',
  name: 'WebP',
  extensions: ['.webp'],
  mimeTypes: ['image/webp'],
  reads:
    'Lossy and lossless files with alpha, and the frames of an animation. It needs the sharp package.',
  writes: 'One lossy or lossless picture at 8 bits, with alpha and dpi.',
  loadParams: {},
  saveParams: {
    lossless: boolean({
      default: false,
      help: 'Keeps every pixel exactly. It suits drawings; photographs grow several times larger.',
    }),
    quality: { ...quality, shownWhen: { lossless: [false] } },
  },
  matches: (bytes) => /^RIFF.{4}WEBP/s.test(bytes.toString('latin1', 0, 12)),

  open(bytes) {
    const header = readHeader(bytes);
    return {
      count: header.count,
      header: () => header,
      decode() {
        throw unsupported(
          'WebP without the sharp package',
          'install sharp, or convert the file to JPEG or PNG',
        );
      },
    };
  },

  native: {
    isAvailable: isSharpAvailable,

    async decode(bytes, page, plan) {
      return { bitmap: await read(bytes, { page }, plan) };
    },

    async decodeAll(bytes, plan) {
      // sharp stacks the frames as one tall picture, which it cannot turn frame by frame.
      if (plan.orientation !== 1) return undefined;
      const { data, channels } = await read(
        bytes,
        { animated: true, limitInputPixels: false },
        plan,
      );
      const frameBytes = plan.size.width * plan.size.height * channels;
      return Array.from({ length: data.length / frameBytes }, (_, i) => ({
        bitmap: {
          ...plan.size,
          channels,
          data: data.subarray(i * frameBytes, (i + 1) * frameBytes),
        },
      }));
    },

    prepare: (image) => toBitmap(narrow(toDirect(image))),

    async encode(bitmap, { dpi }, { lossless, quality }) {
      const { width, height } = bitmap;
      if (Math.max(width, height) > MAX_SIDE)
        throw unsupported(`saving ${width}×${height} as WebP`, `a side may be ${MAX_SIDE} at most`);
      // Effort 2 takes little over half the time of sharp's 4, for a twentieth more bytes.
      const options = lossless ? { lossless, exact: true } : { quality, effort: 2 };
      const file = await openBitmap(bitmap).webp(options).toBuffer();
      return dpi ? addExif(file, writeExif(dpi)) : file;
    },
  },
});

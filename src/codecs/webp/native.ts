// Decoding and encoding with sharp.
import type { SharpOptions } from 'sharp';
import { messageOf } from '../../errors';
import { toBitmap, type CheckedBitmap } from '../../image/bitmap';
import { narrow, toDirect } from '../../image/convert';
import { checkJobBytes } from '../../limits';
import type { ParamValues } from '../../params';
import { damaged, type LoadPlan, type NativeCodec } from '../codec';
import { writeExif } from '../shared/exif';
import { checkSides } from '../shared/sizes';
import { isSharpAvailable, openBitmap, openPipeline, readPlanned } from '../sharp';
import { addExif, readHeader } from './container';
import type { webpParams } from './params';

const MAX_SIDE = 16383;

async function read(bytes: Buffer, options: SharpOptions, plan: LoadPlan): Promise<CheckedBitmap> {
  const header = readHeader(bytes);
  // libwebp holds a whole RGBA frame and a canvas, however small the result.
  checkJobBytes(8 * header.width * header.height, 'decoding this WebP file');
  return readPlanned(openPipeline(bytes, options), header, plan).catch((error) => {
    throw damaged('WebP', `its picture does not decode (${messageOf(error).split('\n')[0]})`);
  });
}

export const native: NativeCodec<ParamValues<typeof webpParams>> = {
  isAvailable: isSharpAvailable,

  async decode(bytes, page, plan) {
    return { bitmap: await read(bytes, { page }, plan) };
  },

  async decodeAll(bytes, plan) {
    // sharp stacks the frames as one tall picture, which it cannot turn frame by frame.
    if (plan.orientation !== 1) return undefined;
    const { data, channels } = await read(bytes, { animated: true, limitInputPixels: false }, plan);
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

  async encode(bitmap, metadata, { lossless, quality }) {
    checkSides('WebP', bitmap, MAX_SIDE);
    // Effort 2 takes little over half the time of sharp's 4, for a twentieth more bytes.
    const options = lossless ? { lossless, exact: true } : { quality, effort: 2 };
    const file = await openBitmap(bitmap).webp(options).toBuffer();
    return metadata.dpi || metadata.exif ? addExif(file, writeExif(metadata)) : file;
  },
};

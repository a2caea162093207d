// Still pictures with sharp, which is faster than libwebp in WebAssembly.
import { toBitmap } from '../../image/bitmap';
import { narrow, toDirect } from '../../image/convert';
import { checkJobBytes } from '../../limits';
import type { NativeCodec } from '../codec';
import { checkSides } from '../shared/sizes';
import { isSharpAvailable, openBitmap, openPipeline, readPlanned, refusedBySharp } from '../sharp';
import { readHeader } from './header';
import { addMetadata } from './metadata';
import { LOSSY_EFFORT, MAX_SIDE, type WebpOptions } from './params';

export const native: NativeCodec<WebpOptions> = {
  isAvailable: isSharpAvailable,

  async decode(bytes, _index, plan) {
    const header = readHeader(bytes);
    if (header.frames.length > 0) return undefined;
    // libwebp holds a whole RGBA frame and a canvas, however small the result.
    checkJobBytes(8 * header.width * header.height, 'decoding this WebP file');
    const reading = readPlanned(openPipeline(bytes), header, plan);
    return { bitmap: await reading.catch(refusedBySharp('WebP')) };
  },

  prepare: (image) => toBitmap(narrow(toDirect(image))),

  async encode(bitmap, metadata, { lossless, quality }) {
    checkSides('WebP', bitmap, MAX_SIDE);
    const options = lossless ? { lossless, exact: true } : { quality, effort: LOSSY_EFFORT };
    return addMetadata(await openBitmap(bitmap).webp(options).toBuffer(), metadata);
  },
};

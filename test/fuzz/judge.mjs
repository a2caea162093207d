// What a load of a bad file may and may not do.
import { isDeepStrictEqual } from 'node:util';
import { decodeAll, toPixelImage } from '#engine';
import { loadImages } from '#src/codecs/load';
import { identify } from '#src/codecs/registry';

const CODES = ['PW_DECODE', 'PW_UNSUPPORTED', 'PW_LIMIT'];

function loadPlainly(bytes) {
  const loaded = loadImages(identify(bytes), bytes, {}, 'all');
  for (const { image, info } of loaded) {
    if (image.width !== info.width || image.height !== info.height || loaded.length !== info.count)
      throw new Error('the images are not as the header says');
  }
  return loaded.map(({ image }) => image);
}

/** The ways in which this codec loads all images of a file, by name. */
export function loadersOf(codec) {
  return {
    ...((codec.encode || !codec.native) && { 'without sharp': loadPlainly }),
    ...(codec.native?.isAvailable() && { 'with sharp': (bytes) => decodeAll(bytes) }),
  };
}

function faultOfImage(image) {
  try {
    const { data } = toPixelImage(image);
    return data.length === image.data.length ? undefined : 'an image with spare bytes';
  } catch (error) {
    return `an invalid image: ${error.message}`;
  }
}

const pixelsOf = (image) => ({ ...image, dpi: undefined, comments: undefined });

/**
 * Loads `bytes` and gives `{images}` or `{error}`, with a `fault` unless that is whole, valid
 * images or a coded error. A file that was only cut must give the pixels of its `whole` images.
 */
export async function attempt(load, bytes, whole) {
  let images;
  try {
    images = await load(bytes);
  } catch (error) {
    return {
      error,
      fault: CODES.includes(error.code) ? undefined : `${error.code}: ${error.stack}`,
    };
  }
  const isWrong = (image, i) =>
    !whole[i] || !isDeepStrictEqual(pixelsOf(image), pixelsOf(whole[i]));
  const fault =
    images.map(faultOfImage).find(Boolean) ??
    (whole && images.some(isWrong) ? 'a wrong picture and no error' : undefined);
  return { images, fault };
}

// What a load of a bad file may and may not do.
import { isDeepStrictEqual } from 'node:util';
import { decodeAll, toPixelImage } from '#engine';
import { loadImages, readInfo } from '#src/codecs/load';
import { identify } from '#src/codecs/registry';

const CODES = ['PW_DECODE', 'PW_UNSUPPORTED', 'PW_LIMIT'];

const shapeOf = ({ type, width, height }) => ({ type, width, height });

async function loadPlainly(bytes) {
  const codec = identify(bytes);
  await codec.ready?.('load');
  const images = loadImages(codec, bytes, {}, 'all').map(({ image }) => image);
  images.forEach((image, imageIndex) => {
    const header = readInfo(codec, bytes, { imageIndex });
    if (!isDeepStrictEqual(shapeOf(image), shapeOf(header)) || images.length !== header.count)
      throw new Error('the images are not as the header says');
  });
  return images;
}

/** The ways in which this codec loads all images of a file, by name. */
export function loadersOf(codec) {
  return {
    ...((codec.encode || !codec.native) && { 'without sharp': loadPlainly }),
    ...(codec.native?.isAvailable() && { 'with sharp': (bytes) => decodeAll(bytes) }),
  };
}

/** Whatever a codec throws is given a code, but only an error that it did not plan has a cause. */
function faultOfError({ code, stack, cause }) {
  if (!CODES.includes(code)) return `${code}: ${stack}`;
  return cause && `unplanned error: ${cause.stack?.split('\n', 2).join('') ?? cause}`;
}

function faultOfImage(image) {
  try {
    const { data } = toPixelImage(image);
    return data.length === image.data.length ? undefined : 'an image with spare bytes';
  } catch (error) {
    return `an invalid image: ${error.message}`;
  }
}

const pixelsOf = (image) => ({
  ...shapeOf(image),
  data: image.data,
  palette: image.palette,
  alpha: image.alpha,
});

/**
 * Loads `bytes` and gives any `images`, with a `fault` unless the outcome is whole, valid
 * images or a planned error. A file that was only cut must give the pixels of its `whole` images.
 */
export async function attempt(load, bytes, whole) {
  let images;
  try {
    images = await load(bytes);
  } catch (error) {
    return { fault: faultOfError(error) };
  }
  const isWrong = (image, i) =>
    !whole[i] || !isDeepStrictEqual(pixelsOf(image), pixelsOf(whole[i]));
  const fault =
    images.map(faultOfImage).find(Boolean) ??
    (whole && images.some(isWrong) ? 'a wrong picture and no error' : undefined);
  return { images, fault };
}

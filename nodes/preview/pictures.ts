// Images as the editor gets them: small, and encoded as data URLs.
import { fitWithin } from '../../src/codecs/plan';
import { codecNamed } from '../../src/codecs/registry';
import type { PixelImage, Size } from '../../src/image/pixel-image';
import type { Point } from '../../src/params';
import type { JobOptions } from '../../src/runner/pool';
import { run } from '../../src/runner/run';
import { save } from '../../src/runner/saving';
import { pickPixels } from './pick-pixels';
import { DETAIL_SIZE, type Picture } from './protocol';
import { viewOf, type View } from './views';

const DIALOG_BOUNDS = { width: 800, height: 600 };
/** A thumbnail has this many pixels for each that it covers, for dense screens. */
const DENSITY = 2;

async function dataUrl(image: PixelImage, isExact: boolean, options: JobOptions): Promise<string> {
  const isPhoto = !isExact && !image.alpha && image.type !== 'bilevel' && !image.palette;
  const [format, params] = isPhoto ? ['jpeg', { quality: 88 }] : ['png', { compressionLevel: 1 }];
  const bare = { ...image, comments: undefined, dpi: undefined, exif: undefined };
  const { bytes, info } = await save(codecNamed(format), bare, params, options);
  return `data:${info.mimeType};base64,${bytes.toString('base64')}`;
}

/** Scaled down, never up, to fit the bounds. */
async function fitted(image: PixelImage, bounds: Size, options: JobOptions): Promise<PixelImage> {
  const size = fitWithin(image, bounds.width, bounds.height);
  const fits = size.width === image.width && size.height === image.height;
  return fits ? image : run('resample', image, size, options);
}

function detailOf(image: PixelImage, [x, y]: Point): PixelImage {
  const span = (side: number, wanted: number, at: number): [start: number, length: number] => {
    const length = Math.min(side, wanted);
    return [Math.max(0, Math.min(side - length, Math.round(at * side - length / 2))), length];
  };
  const [left, width] = span(image.width, DETAIL_SIZE.width, x);
  const [top, height] = span(image.height, DETAIL_SIZE.height, y);
  return pickPixels(image, [left, top], [width, height]);
}

/** For a dialog: the whole view, or with `detail` the part around that place, pixel for pixel. */
export async function pictureOf(
  { image, size, caption }: View,
  detail: Point | undefined,
  options: JobOptions,
): Promise<Picture> {
  const shown = detail ? detailOf(image, detail) : await fitted(image, DIALOG_BOUNDS, options);
  const url = await dataUrl(shown, detail !== undefined, options);
  return { url, width: size.width, height: size.height, caption };
}

export async function thumbnailOf(
  input: unknown,
  width: number,
  options: JobOptions,
): Promise<Picture> {
  const side = DENSITY * width;
  const { image, size, caption } = await viewOf(input, side, options);
  const shown = await fitted(image, { width: side, height: side }, options);
  const url = await dataUrl(shown, false, options);
  return { url, width: size.width, height: size.height, caption };
}

// Saving to formats whose only transparency is one index of the palette.
import { narrow } from '../../image/convert';
import { copyBytes } from '../../image/copy';
import { bytesPerPixel, type PixelImage, type Size } from '../../image/pixel-image';
import { medianCut } from '../../operations/quantize/median-cut';
import { tableOf } from './indexed';

/** In such a format, a pixel with less alpha than this is transparent, and any other is opaque. */
export const LEAST_SHOWN_ALPHA = 128;

export interface IndexedPicture extends Size {
  indices: Buffer;
  palette: Buffer;
  transparentIndex?: number;
}

export function hidesPixels(alpha: Buffer | undefined): alpha is Buffer {
  for (let i = 0; alpha && i < alpha.length; i++) if (alpha[i] < LEAST_SHOWN_ALPHA) return true;
  return false;
}

/** An index that no shown pixel has, or -1: for choice, the one that a hidden pixel has already. */
function spareIndex(indices: Buffer, alpha: Buffer): number {
  const isShown = new Uint8Array(256);
  for (let i = 0; i < indices.length; i++)
    if (alpha[i] >= LEAST_SHOWN_ALPHA) isShown[indices[i]] = 1;
  const hidden = indices[alpha.findIndex((each) => each < LEAST_SHOWN_ALPHA)];
  return isShown[hidden] ? isShown.indexOf(0) : hidden;
}

/** Paints hidden pixels like a shown one, so that their colours take no place in a palette. */
function withoutHiddenColors(image: PixelImage, alpha: Buffer): PixelImage {
  const [data, step] = [copyBytes(image.data), bytesPerPixel(image)];
  let shown = Math.max(
    0,
    alpha.findIndex((each) => each >= LEAST_SHOWN_ALPHA),
  );
  for (let pixel = 0; pixel < alpha.length; pixel++) {
    if (alpha[pixel] >= LEAST_SHOWN_ALPHA) shown = pixel;
    else for (let c = 0; c < step; c++) data[pixel * step + c] = data[shown * step + c];
  }
  return { ...image, data };
}

function withTransparentIndex(source: PixelImage, alpha: Buffer): IndexedPicture {
  const needsQuantizing = source.type === 'rgb24' || spareIndex(source.data, alpha) < 0;
  const image = needsQuantizing
    ? medianCut(withoutHiddenColors(source, alpha), { paletteSize: 255 })
    : source;
  const transparentIndex = spareIndex(image.data, alpha);
  const indices = copyBytes(image.data);
  for (let i = 0; i < indices.length; i++)
    if (alpha[i] < LEAST_SHOWN_ALPHA) indices[i] = transparentIndex;
  const table = tableOf(image);
  const palette = Buffer.concat([table], Math.max(table.length, 3 * (transparentIndex + 1)));
  return { width: image.width, height: image.height, indices, palette, transparentIndex };
}

/** Any image as indices. It is quantized only if it is true colour, or has no index to spare. */
export function toIndexedPicture(source: PixelImage): IndexedPicture {
  const { alpha, ...opaque } = narrow(source);
  if (hidesPixels(alpha)) return withTransparentIndex(opaque, alpha);
  const image = opaque.type === 'rgb24' ? medianCut(opaque) : opaque;
  return { width: image.width, height: image.height, indices: image.data, palette: tableOf(image) };
}

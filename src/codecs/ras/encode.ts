import { flatten } from '../../image/alpha';
import { packedRowBytes } from '../../image/bit-rows';
import { swapRedAndBlue } from '../../image/bitmap';
import { narrow } from '../../image/convert';
import { copyBytes } from '../../image/copy';
import { bitsPerPixel, type PixelImage } from '../../image/pixel-image';
import type { Color } from '../../params';
import { tableOf } from '../shared/indexed';
import { packInk } from '../shared/packed-samples';
import { writePlanarPalette } from '../shared/planes';
import { spreadRows } from '../shared/stored-rows';
import { Coding, HEADER_BYTES, MAGIC, MapKind } from './header';

function toRows({ type, width, height, data }: PixelImage): Buffer {
  if (type === 'bilevel') return packInk(data, { width, height });
  return type === 'rgb24' ? swapRedAndBlue(copyBytes(data)) : data;
}

export function encodeRas(source: PixelImage, background: Color): Buffer {
  const image = narrow(flatten(source, background));
  const { width, height } = image;
  const bits = bitsPerPixel(image);
  // Gray gets a map too, since not every reader takes 8 bits without one.
  const palette = bits === 8 ? tableOf(image) : Buffer.alloc(0);
  const [start, stride] = [HEADER_BYTES + palette.length, packedRowBytes(width, bits, 2)];

  const file = Buffer.alloc(start + stride * height);
  const mapKind = palette.length > 0 ? MapKind.rgb : MapKind.none;
  [MAGIC, width, height, bits, stride * height, Coding.standard, mapKind, palette.length].forEach(
    (value, field) => file.writeUInt32BE(value, 4 * field),
  );
  writePlanarPalette(palette).copy(file, HEADER_BYTES);
  return spreadRows(toRows(image), file, { start, stride, rowBytes: packedRowBytes(width, bits) });
}

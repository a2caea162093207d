import { deflateSync } from 'node:zlib';
import { packRows } from '../../image/bit-rows';
import { toBitmap } from '../../image/bitmap';
import { copyBytes } from '../../image/copy';
import { viewSamples, type PixelImage } from '../../image/pixel-image';
import { stripOf } from '../../image/strip';
import type { Progress } from '../codec';
import { maxPackedBytes, packBits } from '../shared/packbits';
import { predict } from '../shared/prediction';
import { encodeGroup4 } from './fax/encode';
import { encodeLzw } from './lzw';
import type { CompressionName } from './params';

export interface Layout {
  compression: CompressionName;
  bits: number;
  channels: number;
  rowBytes: number;
  isPredicted: boolean;
}

function packEachRow(raw: Buffer, rowBytes: number): Buffer {
  const packed = Buffer.allocUnsafe((raw.length / rowBytes) * maxPackedBytes(rowBytes));
  let end = 0;
  for (let row = 0; row < raw.length; row += rowBytes)
    end = packBits(raw.subarray(row, row + rowBytes), packed, end);
  return packed.subarray(0, end);
}

function encodeStrip(strip: PixelImage, layout: Layout): Buffer {
  const { compression, bits, channels, rowBytes } = layout;
  if (compression === 'group4') return encodeGroup4(strip.data, strip.width);
  const raw = bits < 8 ? packRows(strip.data, { ...strip, bits }) : copyInterleaved(strip);
  if (layout.isPredicted) predict(viewSamples(raw, bits / 8), strip.width * channels, channels);
  if (compression === 'lzw') return encodeLzw(raw);
  if (compression === 'deflate') return deflateSync(raw);
  return compression === 'packbits' ? packEachRow(raw, rowBytes) : raw;
}

/** A copy of the samples, with each pixel's alpha after its colour. */
function copyInterleaved(image: PixelImage): Buffer {
  return image.alpha ? toBitmap(image).data : copyBytes(image.data);
}

export function encodeStrips(
  image: PixelImage,
  layout: Layout,
  rowsPerStrip: number,
  progress: Progress,
): Buffer[] {
  const strips: Buffer[] = [];
  for (let top = 0; top < image.height; top += rowsPerStrip) {
    progress(top / image.height);
    strips.push(encodeStrip(stripOf(image, top, rowsPerStrip), layout));
  }
  return strips;
}

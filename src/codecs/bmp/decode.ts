import { swapRedAndBlue } from '../../image/bitmap';
import { packedRowBytes, unpackRows } from '../../image/bit-rows';
import type { Rectangle } from '../../params';
import type { Decoded } from '../codec';
import { imageOfFields, viewWords } from '../shared/bit-fields';
import { imageOfIndices } from '../shared/indexed';
import { cutShort, decodedRows, gatherRows, type RowLayout } from '../shared/stored-rows';
import type { BmpHeader } from './header';
import { expandRuns } from './run-length';

/** Rows are padded to 4 bytes. */
export function layoutOf(
  header: Pick<BmpHeader, 'width' | 'height' | 'bits' | 'pixelStart' | 'isTopDown'>,
): RowLayout {
  const { width, height, bits, pixelStart, isTopDown } = header;
  const [stride, rowBytes] = [packedRowBytes(width, bits, 4), packedRowBytes(width, bits)];
  return isTopDown
    ? { start: pixelStart, stride, rowBytes }
    : { start: pixelStart + (height - 1) * stride, stride: -stride, rowBytes };
}

export function decodeBmp(bytes: Buffer, header: BmpHeader, region: Rectangle): Decoded {
  const { width, height, bits, pixelStart, masks } = header;
  if (header.isRunLength)
    return {
      image: imageOfIndices(header, expandRuns(bytes.subarray(pixelStart), header), header),
    };

  const layout = layoutOf(header);
  if (pixelStart + (height - 1) * Math.abs(layout.stride) + layout.rowBytes > bytes.length)
    throw cutShort('BMP');
  const rows = gatherRows(bytes, layout, region);
  const size = { width, height: region.height };
  if (bits === 24)
    return decodedRows({ type: 'rgb24', ...size, data: swapRedAndBlue(rows) }, region);
  if (bits > 8) return decodedRows(imageOfFields(size, viewWords(rows, bits), masks), region);
  const indices = bits === 8 ? rows : unpackRows(rows, { ...size, bits });
  return decodedRows(imageOfIndices(size, indices, header), region);
}

import { swapRedAndBlue } from '../../image/bitmap';
import type { Rectangle } from '../../params';
import type { Decoded } from '../codec';
import { imageOfFields, viewWords } from '../shared/bit-fields';
import { cutShort } from '../shared/cut-short';
import { imageOfIndices } from '../shared/indexed';
import { unpackSamples } from '../shared/packed-samples';
import { decodedRows, gatherRows } from '../shared/stored-rows';
import { layoutOf, type BmpHeader } from './header';
import { expandRuns } from './run-length';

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
  const indices = unpackSamples(rows, size, bits);
  return decodedRows(imageOfIndices(size, indices, header), region);
}

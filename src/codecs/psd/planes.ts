// Channel data: whole planes one after another, behind a number that says how they are compressed.
import { packedRowBytes } from '../../image/bit-rows';
import { copyBytes } from '../../image/copy';
import { checkJobBytes } from '../../limits';
import { unsupported, type Progress } from '../codec';
import { cutShort } from '../shared/cut-short';
import { inflateAtMost } from '../shared/inflate';
import { maxPackedBytes, packBits, PACKBITS_MAX_RATIO, unpackBits } from '../shared/packbits';
import { undoFloatPrediction, undoPrediction } from '../shared/prediction';
import { Cursor } from './cursor';
import type { Document } from './document';

const Compression = { raw: 0, runLength: 1, zip: 2, predictedZip: 3 } as const;

/** The packed length of every row comes first, then the rows. */
function expandRuns(
  cursor: Cursor,
  document: Document,
  stored: number,
  wanted: number,
  progress?: Progress,
): Buffer {
  const { width, height, depth, isLarge } = document;
  const [rowBytes, countBytes] = [packedRowBytes(width, depth), isLarge ? 4 : 2];
  const counts = new Cursor(cursor.take(stored * height * countBytes));
  const length = wanted * height * rowBytes;
  if (length > cursor.remaining * PACKBITS_MAX_RATIO) throw cutShort('PSD');
  const planes = Buffer.allocUnsafeSlow(length);
  for (let start = 0; start < length; start += rowBytes) {
    progress?.(start / length);
    const packed = cursor.take(counts.unsigned(countBytes));
    if (unpackBits(packed, planes.subarray(start, start + rowBytes)) < rowBytes)
      throw cutShort('PSD');
  }
  return planes;
}

/** The first `wanted` of the `stored` planes, joined, in memory of their own. */
export function readPlanes(
  data: Buffer,
  document: Document,
  stored: number,
  wanted: number,
  progress?: Progress,
): Buffer {
  const { width, height, depth } = document;
  const rowBytes = packedRowBytes(width, depth);
  const length = wanted * height * rowBytes;
  const cursor = new Cursor(data);
  const compression = cursor.unsigned(2);
  if (compression === Compression.raw) return copyBytes(cursor.take(length));
  if (compression === Compression.runLength)
    return expandRuns(cursor, document, stored, wanted, progress);
  if (compression > Compression.predictedZip)
    throw unsupported(`PSD with type ${compression} compression`);

  checkJobBytes(2 * stored * height * rowBytes, 'loading this PSD file');
  const inflated = inflateAtMost(cursor.rest(), stored * height * rowBytes, 'PSD');
  const planes = inflated.subarray(0, length);
  if (planes.length < length) throw cutShort('PSD');
  if (compression === Compression.zip) return planes;
  const layout = {
    rowBytes,
    channels: 1,
    sampleBytes: Math.ceil(depth / 8),
    isLittleEndian: false,
  };
  (depth === 32 ? undoFloatPrediction : undoPrediction)(planes, layout);
  return planes;
}

/** Run-length codes planes as one run of channel data. */
export function writePlanes(
  planes: readonly Buffer[],
  height: number,
  progress?: Progress,
): Buffer {
  const rowBytes = planes[0].length / height;
  const rows = planes.length * height;
  const data = Buffer.allocUnsafe(2 + rows * (2 + maxPackedBytes(rowBytes)));
  let countAt = data.writeUInt16BE(Compression.runLength);
  let end = countAt + 2 * rows;
  for (const [done, plane] of planes.entries()) {
    for (let row = 0; row < plane.length; row += rowBytes) {
      progress?.((done + row / plane.length) / planes.length);
      const start = end;
      end = packBits(plane.subarray(row, row + rowBytes), data, start);
      countAt = data.writeUInt16BE(end - start, countAt);
    }
  }
  return data.subarray(0, end);
}

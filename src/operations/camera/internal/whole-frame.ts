// Some cameras leave out the end marker. Only the compressed data tells such a frame from one that is cut short.
import { readHeader } from '../../../codecs/jpeg/header';
import { MARKER } from '../../../codecs/jpeg/markers';
import { parsePicture } from '../../../codecs/jpeg/parse';
import { measureScan } from '../../../codecs/jpeg/plain/scan-data';

const END_MARKER = Buffer.of(0xff, MARKER.endOfImage);

function isWhole(bytes: Buffer): boolean {
  try {
    const { frame } = readHeader(bytes);
    const { scans, isCutShort } = parsePicture(bytes, frame);
    return !isCutShort && measureScan(frame, scans[scans.length - 1]).isWhole;
  } catch {
    return false;
  }
}

/** A copy with the end marker added, if the frame lacks nothing else. */
export function completeFrame(bytes: Buffer): Buffer | undefined {
  const data = bytes.at(-1) === 0xff ? bytes.subarray(0, -1) : bytes;
  return isWhole(data) ? Buffer.concat([data, END_MARKER]) : undefined;
}

// From the bytes that cameras send to a picture's scans, without what lies between or after them.
import { damaged } from '../codec';
import { Definitions } from './definitions';
import { gridOf, isArithmetic, type Frame, type Picture, type Scan } from './frame';
import { MAX_SEGMENTS } from './header';
import { MARKER, walkSegments } from './markers';

/** Each scan costs a pass over the picture, however few its bytes. Encoders write about ten. */
const MAX_SCANS = 100;

export interface ParsedPicture extends Picture {
  /** The end marker is there. Without it, only decoding tells whether the last scan is whole. */
  hasEnd: boolean;
  /** The structure alone shows that data is missing. */
  isCutShort: boolean;
}

/** Whether the scans reach the last bit of every coefficient of every component. */
function isComplete(frame: Frame, scans: Scan[]): boolean {
  const isDone = new Uint8Array(64 * frame.components.length);
  for (const { components, first, last, bits } of scans) {
    if ((bits & 15) !== 0) continue;
    for (const { index } of components) isDone.fill(1, 64 * index + first, 64 * index + last + 1);
  }
  return !isDone.includes(0);
}

function lacksData(frame: Frame, scans: Scan[], hasEnd: boolean): boolean {
  const scanned = new Set(scans.flatMap(({ components }) => components.map(({ index }) => index)));
  if (scanned.size < frame.components.length) return true;
  // Arithmetic decoding reads on past the end of its data, and never notices.
  if (isArithmetic(frame)) return !hasEnd;
  const { columns, rows, blocks } = gridOf(frame, scans[0]);
  const hasBitForEachBlock = 8 * scans[0].data.length >= columns * rows * blocks.length;
  return !hasBitForEachBlock || (!hasEnd && !isComplete(frame, scans));
}

export function parsePicture(bytes: Buffer, frame: Frame): ParsedPicture {
  const definitions = new Definitions();
  const scans: Scan[] = [];
  // A component keeps the table that was in force at its first scan.
  const latched: Buffer[] = [];
  let open: { scan: Scan; start: number } | undefined;
  let [segments, hasEnd] = [0, false];
  for (const segment of walkSegments(bytes)) {
    if (++segments > MAX_SEGMENTS || scans.length > MAX_SCANS)
      throw damaged('JPEG', 'it has more scans or segments than any picture needs');
    if (open) open.scan.data = bytes.subarray(open.start, segment.start);
    open = undefined;
    const { marker, body, end } = segment;
    if (end > bytes.length) break;
    hasEnd = marker === MARKER.endOfImage;
    if (scans.length > 0 && (hasEnd || marker === MARKER.startOfImage)) break;
    definitions.update(segment);
    if (marker !== MARKER.startOfScan) continue;
    const scan = definitions.readScan(frame, body);
    for (const { index } of scan.components)
      latched[index] ??= definitions.quantizationFor(frame, index);
    scans.push(scan);
    open = { scan, start: end };
  }
  if (open) open.scan.data = bytes.subarray(open.start);
  if (scans.length === 0) throw damaged('JPEG', 'it is cut short before the picture starts');
  // A component that no scan reached has only zeros, so any table will do for it.
  const quantization = frame.components.map((_, i) => latched[i] ?? Buffer.alloc(64, 1));
  return { frame, quantization, scans, hasEnd, isCutShort: lacksData(frame, scans, hasEnd) };
}

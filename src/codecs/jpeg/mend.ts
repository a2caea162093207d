// jpeg-js gives up at the first byte that it does not expect, so it gets only data that is whole.
import { gridOf, type Frame, type Picture, type Scan } from './frame';
import { isRestart, MARKER } from './markers';
import { canSkim, skimmerFor, type Reach } from './skim';

/** The data between restart markers, less fill bytes. It stops where a marker is out of turn. */
function* intervalsOf(data: Buffer): Generator<Buffer> {
  for (let start = 0, turn = 0; ; turn = (turn + 1) % 8) {
    let end = data.indexOf(0xff, start);
    while (end >= 0 && data[end + 1] === 0) end = data.indexOf(0xff, end + 2);
    yield data.subarray(start, end < 0 ? data.length : end);
    if (end < 0) return;
    while (end < data.length && !(data[end] === 0xff && isRestart(data[end + 1]))) end++;
    if (data[end + 1] !== MARKER.firstRestart + turn) return;
    start = end + 2;
  }
}

/** The scan without stray bytes, and how many of its MCUs it holds. */
function tidy(frame: Frame, scan: Scan): { scan: Scan; rows: number; isWhole: boolean } {
  const grid = gridOf(frame, scan);
  const total = grid.columns * grid.rows;
  const trust = ({ length }: Buffer, mcus: number): Reach => ({ mcus, bytes: length });
  const measure = canSkim(scan) ? skimmerFor(scan, grid) : trust;
  const data = Buffer.alloc(scan.data.length);
  let [mcus, length, count] = [0, 0, 0];
  for (const interval of intervalsOf(scan.data)) {
    if (count > 0)
      length = data.writeUInt16BE(0xff00 + MARKER.firstRestart + ((count - 1) % 8), length);
    count++;
    const wanted = Math.min(scan.restartInterval || total, total - mcus);
    const reach = measure(interval, wanted);
    length += interval.copy(data, length, 0, reach.bytes);
    mcus += reach.mcus;
    if (reach.mcus < wanted || mcus === total) break;
  }
  return {
    scan: { ...scan, data: data.subarray(0, length) },
    rows: Math.floor(mcus / grid.columns),
    isWhole: mcus === total,
  };
}

/**
 * The picture up to its first scan that is not whole. If that is the very first, the picture ends
 * above the gap instead, and may have no height at all.
 */
export function mend(picture: Picture): { picture: Picture; isWhole: boolean } {
  const { frame } = picture;
  const scans: Scan[] = [];
  for (const given of picture.scans) {
    const { scan, rows, isWhole } = tidy(frame, given);
    if (isWhole) {
      scans.push(scan);
    } else if (scans.length > 0) {
      return { picture: { ...picture, scans }, isWhole };
    } else {
      const top = { ...frame, height: Math.floor(rows * gridOf(frame, given).rowHeight) };
      return { picture: { ...picture, frame: top, scans: [tidy(top, given).scan] }, isWhole };
    }
  }
  return { picture: { ...picture, scans }, isWhole: true };
}

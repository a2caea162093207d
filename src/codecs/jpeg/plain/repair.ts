// jpeg-js gives up at the first byte that it does not expect, so it gets only data that is whole.
import { gridOf, type Picture, type Scan } from '../frame';
import { restartAfter } from '../markers';
import { measureScan, type Reach } from './scan-data';

function withoutStrayBytes(scan: Scan, { intervals }: Reach): Scan {
  const data = Buffer.alloc(scan.data.length);
  let length = 0;
  for (const [i, [start, end]] of intervals.entries()) {
    if (i > 0) length = data.writeUInt16BE(0xff00 + restartAfter(i - 1), length);
    length += scan.data.copy(data, length, start, end);
  }
  return { ...scan, data: data.subarray(0, length) };
}

/** The picture down to where its first scan breaks off. It may have no height at all. */
function topOf(picture: Picture, { rows }: Reach): Picture {
  const [scan] = picture.scans;
  const height = Math.floor(rows * gridOf(picture.frame, scan).rowHeight);
  const frame = { ...picture.frame, height };
  return {
    ...picture,
    frame,
    scans: [withoutStrayBytes(scan, measureScan(frame, scan))],
  };
}

/** The picture up to its first scan that is not whole. */
export function repair(picture: Picture): { picture: Picture; isWhole: boolean } {
  const scans: Scan[] = [];
  for (const scan of picture.scans) {
    const reach = measureScan(picture.frame, scan);
    if (reach.isWhole) scans.push(withoutStrayBytes(scan, reach));
    else if (scans.length === 0) return { picture: topOf(picture, reach), isWhole: false };
    else break;
  }
  return { picture: { ...picture, scans }, isWhole: scans.length === picture.scans.length };
}

// Blobs beside OpenCV, which thresholds and then runs connectedComponentsWithStats.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { blobs, decode, encode, resample } from '#engine';
import { noiseImage } from '../test/support/images.mjs';
import { makeFrame } from './frames.mjs';
import { startOpenCv, takeTurns } from './kernels.mjs';
import { startTable } from './report.mjs';

const FRAME = { width: 1920, height: 1080, filter: 'mitchell' };
const GRAY = 'cv2.cvtColor(image, cv2.COLOR_BGR2GRAY)';
const labelling = (thresholding) =>
  `cv2.connectedComponentsWithStats(cv2.threshold(${GRAY}, ${thresholding})[1])`;
const LEVELS = [
  ['fixed', { threshold: 170 }, labelling('169, 255, cv2.THRESH_BINARY')],
  ['automatic', {}, labelling('0, 255, cv2.THRESH_OTSU')],
];

export async function blobsBesideOpenCv() {
  const folder = mkdtempSync(join(tmpdir(), 'pixelwire-'));
  const spots = join(folder, 'spots.png');
  writeFileSync(
    spots,
    await encode(resample(noiseImage('rgb24', 96, 54), FRAME), { format: 'png' }),
  );
  const print = startTable(
    'Blobs on 1080p RGB, one thread',
    'Picture and threshold',
    'ms',
    "OpenCV's ms",
    "× OpenCV's time",
  );
  try {
    for (const [name, path] of Object.entries({ photo: await makeFrame(), spots })) {
      const openCv = await startOpenCv(path);
      if (!openCv) return console.log("The comparison with OpenCV needs Debian's python3-opencv.");
      const image = await decode({ path });
      for (const [level, params, expression] of LEVELS) {
        const call = () => blobs(image, params);
        print(
          `${name}, ${level}: ${call().length} blobs`,
          ...(await takeTurns(call, openCv, expression)),
        );
      }
      openCv.stop();
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

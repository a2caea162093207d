// Local contrast beside OpenCV's CLAHE.
import { clahe, decode, toGray8 } from '#engine';
import { makeFrame } from './frames.mjs';
import { startOpenCv, takeTurns } from './kernels.mjs';
import { atMost, startTable } from './report.mjs';

const LIMIT = 3;
const equalized = (plane) => `cv2.createCLAHE(2, (8, 8)).apply(${plane})`;
const PLANES = 'cv2.split(cv2.cvtColor(image, cv2.COLOR_BGR2YCrCb))';
const MERGED = `(lambda y, *rest: cv2.merge([${equalized('y')}, *rest]))(*${PLANES})`;

export async function localContrast() {
  const path = await makeFrame();
  const openCv = await startOpenCv(path);
  if (!openCv) return console.log("\nThe comparison with OpenCV needs Debian's python3-opencv.");
  const color = await decode({ path });
  const print = startTable(
    'CLAHE on 1080p, one thread',
    'Image',
    'ms',
    "OpenCV's ms",
    "× OpenCV's time",
  );
  for (const [title, image, expression] of [
    ['Gray', toGray8(color), equalized('gray')],
    ['RGB, through YCrCb', color, `cv2.cvtColor(${MERGED}, cv2.COLOR_YCrCb2BGR)`],
  ]) {
    const output = clahe(image);
    const [ours, theirs, ratio] = await takeTurns(
      () => clahe(image, {}, { output }),
      openCv,
      expression,
    );
    print(title, ours, theirs, atMost(ratio, LIMIT));
  }
  openCv.stop();
}

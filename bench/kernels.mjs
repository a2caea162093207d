// The engine's functions beside OpenCV's, outside Node-RED.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import * as engine from '#engine';
import { SMALL } from '../test/support/camera-job.mjs';
import { makeFrame } from './frames.mjs';
import { median, startTable } from './report.mjs';

const KERNELS = [
  [
    'resample',
    { ...SMALL, filter: 'box' },
    'cv2.resize(image, (640, 360), interpolation=cv2.INTER_AREA)',
  ],
  ['rgbToGray', {}, 'cv2.cvtColor(image, cv2.COLOR_BGR2GRAY)'],
  ['convolve', { kernel: 'sharpen' }, 'cv2.filter2D(image, -1, sharpen)'],
  ['median', {}, 'cv2.medianBlur(image, 3)'],
  ['median', { areaWidth: 5, areaHeight: 5 }, 'cv2.medianBlur(image, 5)'],
  ['minimum', {}, 'cv2.erode(image, square)'],
  ['mean', {}, 'cv2.blur(image, (3, 3))'],
  ['blur', { sigma: 3 }, 'cv2.GaussianBlur(image, (0, 0), 3)'],
  ['rotate90Right', {}, 'cv2.rotate(image, cv2.ROTATE_90_CLOCKWISE)'],
  ['mirror', {}, 'cv2.flip(image, 1)'],
  [
    'rotate',
    { angle: 10 },
    'cv2.warpAffine(image, cv2.getRotationMatrix2D((960, 540), -10, 1), (1920, 1080))',
  ],
  ['brightness', { brightness: 20 }, 'cv2.convertScaleAbs(image, alpha=0.8, beta=51)'],
  ['gamma', { gamma: 2 }, 'cv2.LUT(image, table)'],
];

function timeOurs(operation, image, params) {
  // OpenCV's allocator hands back the same memory each time, and `output` is our way to do that.
  const output = operation(image, params);
  const times = Array.from({ length: 61 }, () => {
    const start = performance.now();
    operation(image, params, { output });
    return performance.now() - start;
  });
  return median(times.slice(20));
}

export async function besideOpenCv() {
  const path = await makeFrame();
  const script = fileURLToPath(new URL('opencv.py', import.meta.url));
  const python = spawnSync(
    '/usr/bin/python3',
    [script, path, ...KERNELS.map(([, , expression]) => expression)],
    { encoding: 'utf8' },
  );
  if (python.status !== 0)
    return console.log("\nThe comparison with OpenCV needs Debian's python3-opencv.");
  const theirs = python.stdout.trim().split('\n').map(Number);
  const image = await engine.decode({ path });
  const print = startTable(
    'Engine functions on 1080p RGB, one thread',
    'Function',
    'ms',
    "OpenCV's ms",
    "× OpenCV's time",
  );
  for (const [i, [name, params]] of KERNELS.entries()) {
    const ours = timeOurs(engine[name], image, params);
    print([`\`${name}\``, ...Object.values(params)].join(' '), ours, theirs[i], ours / theirs[i]);
  }
}

// The engine's functions beside OpenCV's, outside Node-RED.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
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

const [WARM_UP_ROUNDS, ROUNDS, CALLS] = [4, 15, 5];

function timeOurs(call) {
  const times = Array.from({ length: CALLS }, () => {
    const start = performance.now();
    call();
    return performance.now() - start;
  });
  return median(times);
}

/** Gives nothing where OpenCV is missing. */
export async function startOpenCv(path) {
  const script = fileURLToPath(new URL('opencv.py', import.meta.url));
  const python = spawn('/usr/bin/python3', [script, path], { stdio: ['pipe', 'pipe', 'ignore'] });
  python.on('error', () => python.stdout.push(null));
  const lines = createInterface(python.stdout)[Symbol.asyncIterator]();
  if ((await lines.next()).done) return undefined;
  return {
    async time(expression) {
      python.stdin.write(`${expression}\n`);
      return Number((await lines.next()).value);
    },
    stop: () => python.stdin.end(),
  };
}

/** Our time, OpenCV's and their ratio. The two take turns, so that a busy moment hits both alike. */
export async function takeTurns(call, openCv, expression) {
  const rounds = [];
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    const times = [timeOurs(call), await openCv.time(expression)];
    if (round >= 0) rounds.push([...times, times[0] / times[1]]);
  }
  return [0, 1, 2].map((column) => median(rounds.map((round) => round[column])));
}

export async function besideOpenCv(pattern) {
  const path = await makeFrame();
  const openCv = await startOpenCv(path);
  if (!openCv) return console.log("\nThe comparison with OpenCV needs Debian's python3-opencv.");
  const image = await engine.decode({ path });
  const print = startTable(
    'Engine functions on 1080p RGB, one thread',
    'Function',
    'ms',
    "OpenCV's ms",
    "× OpenCV's time",
  );
  for (const [name, params, expression] of KERNELS.filter(([name]) => pattern.test(name))) {
    // OpenCV's allocator hands back the same memory each time, and `output` is our way to do that.
    const output = engine[name](image, params);
    const call = () => engine[name](image, params, { output });
    const title = [`\`${name}\``, ...Object.values(params)].join(' ');
    print(title, ...(await takeTurns(call, openCv, expression)));
  }
  openCv.stop();
}

// Alignment beside OpenCV's two usual ways to do it: finding the movement, and taking it back.
import { spawn } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { decode, encode } from '#engine';
import { alignmentOf, cornersOf, largestDistance, moved, viewOf } from '../test/support/poses.mjs';
import { makeFrame } from './frames.mjs';
import { atMost, median, startTable } from './report.mjs';

const SIZE = { width: 1920, height: 1080 };
const MOST_TIMES_OPENCV = 3;
const [WARM_UP_CALLS, ROUNDS] = [5, 5];
const CASES = [
  ['slight shift and turn', 'ECC', { shift: [6.3, -4.1], angle: 0.5 }, {}],
  ['large shift and turn', 'ORB', { shift: [380, -160], angle: 25 }, {}],
  [
    'also 1.2 times larger',
    'ORB',
    { shift: [380, -160], angle: 25, scale: 1.2 },
    { allowScale: true },
  ],
];

/** Gives nothing where OpenCV is missing. */
async function startOpenCv(paths) {
  const script = fileURLToPath(new URL('align.py', import.meta.url));
  const python = spawn('/usr/bin/python3', [script, ...paths], {
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  python.on('error', () => python.stdout.push(null));
  const lines = createInterface(python.stdout)[Symbol.asyncIterator]();
  if ((await lines.next()).done) return undefined;
  return {
    async align(method) {
      python.stdin.write(`${method}\n`);
      const [milliseconds, matrix] = JSON.parse((await lines.next()).value);
      // OpenCV counts from the centre of the first pixel.
      const place = ([x, y]) => matrix.map(([a, b, c]) => a * (x - 0.5) + b * (y - 0.5) + c + 0.5);
      return { milliseconds, corners: cornersOf(SIZE).map(place) };
    },
    stop: () => python.stdin.end(),
  };
}

function alignOurs(frame, params) {
  const start = process.cpuUsage();
  const { corners } = alignmentOf(frame, params);
  const { user, system } = process.cpuUsage(start);
  return { milliseconds: (user + system) / 1000, corners };
}

/** Processor time, with the two taking turns. The error is that of the worst corner. */
export async function alignBesideOpenCv() {
  const scenePath = await makeFrame({ width: 2800, height: 2100 });
  const scene = await decode({ path: scenePath });
  const reference = viewOf(scene, SIZE);
  const paths = ['reference', 'frame'].map((name) => `${scenePath} ${name}.bmp`);
  await writeFile(paths[0], await encode(reference, { format: 'bmp' }));
  const print = startTable(
    'Alignment of 1080p RGB, one thread',
    ...[
      'Movement',
      'ms',
      'Error in px',
      "OpenCV's method",
      'its ms',
      'its error',
      "× OpenCV's time",
    ],
  );
  for (const [title, method, movement, params] of CASES) {
    const frame = viewOf(scene, SIZE, movement);
    await writeFile(paths[1], await encode(frame, { format: 'bmp' }));
    const openCv = await startOpenCv(paths);
    if (!openCv) return console.log("\nThe comparison with OpenCV needs Debian's python3-opencv.");
    const ours = () => alignOurs(frame, { reference, ...params });
    for (let i = 0; i < WARM_UP_CALLS; i++) ours();
    const rounds = [];
    for (let i = 0; i < ROUNDS; i++) rounds.push([ours(), await openCv.align(method)]);
    openCv.stop();
    const truth = cornersOf(SIZE).map((corner) => moved(corner, SIZE, movement));
    const figures = (side) => [
      median(rounds.map((round) => round[side].milliseconds)),
      largestDistance(rounds[0][side].corners, truth),
    ];
    const ratio = median(rounds.map(([a, b]) => a.milliseconds / b.milliseconds));
    print(title, ...figures(0), method, ...figures(1), atMost(ratio, MOST_TIMES_OPENCV));
  }
}

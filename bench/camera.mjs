import { statSync } from 'node:fs';
import { CAMERA_JOB } from '../test/support/camera-job.mjs';
import { makeFrame, PHOTO_NAMES } from './frames.mjs';
import { atLeast, atMost, median, startTable } from './report.mjs';
import { withRig } from './rig.mjs';

const ROUNDS = 5;

/** `floor` is the least multiple of sharp's speed that we promise. */
const JOBS = {
  camera: {
    title: 'The camera job',
    nodes: CAMERA_JOB,
    peer: 'sharp camera job',
    floor: 1.5,
    longestDelay: 8,
  },
  full: {
    title: 'Decode, sharpen and encode at full size',
    nodes: [{ type: 'pw-jpeg' }, ...CAMERA_JOB.slice(-2)],
    peer: 'sharp full-size job',
    floor: 1,
  },
  motion: {
    title: "`pw-motion`, beside sharp's bare decode",
    nodes: [{ type: 'pw-motion' }],
    peer: 'decode',
    floor: 1.2,
  },
};

function contendersFor(job) {
  return {
    sharp: { peer: JOBS[job].peer },
    Pixelwire: { flow: job },
    'Pixelwire without sharp': { flow: job, settings: { sharp: false } },
    ...(job === 'camera' && { Jimp: { peer: 'Jimp camera job' } }),
  };
}

const flowsOf = (job) => ({ [job]: JOBS[job].nodes });
const measure = (ask, contender, frame, seconds) =>
  ask('measure', { ...contender, frame, input: 'jpeg', inFlight: 4, least: 1, seconds });

/** Contenders take turns, and a ratio is the median over the rounds, so that a busy moment hits all alike. */
async function compare(ask, job, photo) {
  const { title, floor, longestDelay } = JOBS[job];
  const contenders = Object.entries(contendersFor(job));
  const frame = await makeFrame({ photo });
  const rounds = [];
  for (let round = 0; round <= ROUNDS; round++) {
    const results = {};
    for (const [name, contender] of contenders)
      results[name] = await measure(ask, contender, frame, 1.5);
    if (round > 0) rounds.push(results);
  }
  const row = startTable(
    `${title}, four frames in flight: ${photo}, ${Math.round(statSync(frame).size / 1000)} kB`,
    '',
    'frames/s',
    '× sharp',
    'event-loop delay p99, ms',
  );
  const over = (read) => median(rounds.map(read));
  for (const [name, { flow }] of contenders) {
    const ratio = over((round) => round[name].framesPerSecond / round.sharp.framesPerSecond);
    const delay = over((round) => round[name].loopDelay);
    row(
      name,
      over((round) => round[name].framesPerSecond),
      flow ? atLeast(ratio, floor) : ratio,
      flow && longestDelay ? atMost(delay, longestDelay) : delay,
    );
  }
}

export async function cameraJobs(pattern) {
  for (const job of Object.keys(JOBS))
    for (const photo of PHOTO_NAMES.filter((each) => pattern.test(`${job}/${each}`)))
      await withRig(flowsOf(job), (ask) => compare(ask, job, photo));
}

/** A peak belongs to a process, so each contender gets its own. */
export async function cameraMemory() {
  const frame = await makeFrame();
  const row = startTable('Peak memory of Node-RED over 5 s of the camera job', '', 'MB', '× sharp');
  let ofSharp;
  for (const [name, contender] of Object.entries(contendersFor('camera'))) {
    const { peak } = await withRig(
      contender.flow ? flowsOf('camera') : {},
      async (ask) => (await measure(ask, contender, frame, 5)) && ask('memory'),
    );
    const ratio = peak / (ofSharp ??= peak);
    row(name, peak, contender.flow ? atMost(ratio, 1.15) : ratio);
  }
}

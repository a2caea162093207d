import { statSync } from 'node:fs';
import { CAMERA_JOB, SCALED_CAMERA_JOB } from '../test/support/camera-job.mjs';
import { makeFrame, PHOTO_NAMES } from './frames.mjs';
import { atLeast, atMost, median, startTable } from './report.mjs';
import { withRig } from './rig.mjs';

const FLOWS = { job: CAMERA_JOB, scaled: SCALED_CAMERA_JOB };
const ROUNDS = 5;

const CONTENDERS = {
  sharp: { title: "sharp's fused call", peer: 'sharp camera job' },
  job: { title: 'Pixelwire', flow: 'job', ofSharp: 0.8, ofJimp: 20 },
  scaled: { title: 'Pixelwire, scaling in `pw-jpeg`', flow: 'scaled', ofSharp: 1.2 },
  plain: { title: 'Pixelwire without sharp', flow: 'job', settings: { sharp: false }, ofJimp: 2 },
  decode: { title: "sharp's full-size decode alone", peer: 'decode' },
  jimp: { title: 'Jimp', peer: 'Jimp camera job' },
};

const measure = (ask, contender, frame, seconds) =>
  ask('measure', { ...contender, frame, input: 'jpeg', inFlight: 4, least: 1, seconds });

/** Contenders take turns, and a ratio is the median over the rounds, so that a busy moment hits all alike. */
export async function cameraJob() {
  await withRig(FLOWS, async (ask) => {
    for (const photo of PHOTO_NAMES) {
      const frame = await makeFrame({ photo });
      const rounds = [];
      for (let round = 0; round <= ROUNDS; round++) {
        const results = {};
        for (const [name, contender] of Object.entries(CONTENDERS))
          results[name] = await measure(ask, contender, frame, 1.5);
        if (round > 0) rounds.push(results);
      }
      const title = `The camera job, four frames in flight: ${photo}, ${Math.round(statSync(frame).size / 1000)} kB`;
      const row = startTable(
        title,
        '',
        'frames/s',
        '× sharp',
        '× Jimp',
        'event-loop delay p99, ms',
      );
      for (const [name, { title, flow, ofSharp, ofJimp }] of Object.entries(CONTENDERS)) {
        const over = (read) => median(rounds.map(read));
        const ratio = (peer, floor) => {
          const value = over((round) => round[name].framesPerSecond / round[peer].framesPerSecond);
          return floor ? atLeast(value, floor) : value;
        };
        const delay = over((round) => round[name].loopDelay);
        row(
          title,
          over((round) => round[name].framesPerSecond),
          ratio('sharp', ofSharp),
          ratio('jimp', ofJimp),
          flow ? atMost(delay, 20) : delay,
        );
      }
    }
  });
}

/** A peak belongs to a process, so each contender gets its own. */
export async function cameraMemory() {
  const frame = await makeFrame();
  const row = startTable('Peak memory of Node-RED over 5 s of the camera job', '', 'MB', '× sharp');
  let ofSharp;
  for (const contender of Object.values(CONTENDERS)) {
    const { peak } = await withRig(
      contender.flow ? FLOWS : {},
      async (ask) => (await measure(ask, contender, frame, 5)) && ask('memory'),
    );
    row(contender.title, peak, peak / (ofSharp ??= peak));
  }
}

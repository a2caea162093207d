// `npm run soak [-- <pattern>]`: a real Node-RED under load that lasts. `live 12` is that scenario with 12 outages.
import { setTimeout as sleep } from 'node:timers/promises';
import { CAMERA_JOB } from '../test/support/camera-job.mjs';
import { makeFrame } from './frames.mjs';
import { soakLive } from './live.mjs';
import { figure, median } from './report.mjs';
import { withRig } from './rig.mjs';

const frame = await makeFrame();
const withLatest = ([first, ...rest]) => [{ ...first, whenBusy: 'latest' }, ...rest];
const steady = (ask, options) =>
  ask('measure', { flow: 'job', frame, input: 'jpeg', inFlight: 4, seconds: 0, ...options });
const capacity = async (ask) => (await steady(ask, { least: 300 })).framesPerSecond;

function verdict(holds, text) {
  console.log(`${holds ? 'ok    ' : 'FAILED'} ${text}`);
  if (!holds) process.exitCode = 1;
}

/** The median of resident megabytes over stretches of 100 frames, since garbage comes and goes. */
async function residentOver(ask, frames) {
  const samples = [];
  for (let done = 0; done < frames; done += 100) {
    await steady(ask, { least: 100 });
    samples.push((await ask('memory')).now);
  }
  return median(samples);
}

const SCENARIOS = {
  burst: () =>
    withRig(
      { job: CAMERA_JOB.toSpliced(1, 0, { type: 'pw-median', areaWidth: 5, areaHeight: 5 }) },
      async (ask) => {
        const { arrived, isInOrder, seconds } = await ask('burst', {
          flow: 'job',
          frame,
          count: 1000,
        });
        const { peak } = await ask('memory');
        verdict(
          arrived === 1000 && isInOrder,
          `1,000 JPEGs at once, with a 5×5 median at full size: ${arrived} arrived in ${figure(seconds)} s, ${isInOrder ? 'in' : 'out of'} order`,
        );
        verdict(peak < 600, `the process peaked at ${figure(peak)} MB (limit 600)`);
      },
    ),

  weeks: () =>
    withRig({ job: CAMERA_JOB }, async (ask) => {
      const stretches = [];
      for (let i = 0; i < 10; i++) stretches.push(await residentOver(ask, 2000));
      verdict(
        stretches.at(-1) < 1.1 * stretches[1],
        `20,000 frames, MB over each 2,000: ${stretches.map(figure).join(' ')}`,
      );
    }),

  giant: () =>
    withRig(
      {
        job: CAMERA_JOB,
        giant: [
          { type: 'pw-jpeg' },
          { type: 'pw-median' },
          { type: 'pw-rotate-90-right' },
          ...CAMERA_JOB.slice(1),
        ],
      },
      async (ask) => {
        const before = await residentOver(ask, 1000);
        const giant = {
          flow: 'giant',
          frame: await makeFrame({ width: 8660, height: 5774 }),
          count: 1,
        };
        const { arrived } = await ask('burst', giant);
        const { peak } = await ask('memory');
        const busy = await residentOver(ask, 1500);
        await ask('burst', giant);
        await sleep(10000);
        const idle = (await ask('memory')).now;
        verdict(
          arrived === 1 && Math.max(idle, busy) < 1.15 * before,
          `a 50 MP image: ${figure(before)} MB before, ${figure(peak)} at the peak; then ${figure(busy)} as frames go on, or ${figure(idle)} after 10 idle seconds`,
        );
      },
    ),

  latest: () =>
    withRig({ job: CAMERA_JOB, latest: withLatest(CAMERA_JOB) }, async (ask) => {
      const framesPerSecond = 3 * (await capacity(ask));
      const { sent, arrived, errors, longestDelay } = await ask('stream', {
        flow: 'latest',
        frame,
        framesPerSecond,
        seconds: 20,
        drain: 2,
      });
      verdict(
        longestDelay < 500 && Object.keys(errors).length === 0,
        `three times too fast, latest: ${arrived} of ${sent} arrived, none later than ${figure(longestDelay)} ms`,
      );
    }),

  queue: () =>
    withRig(
      { job: CAMERA_JOB },
      async (ask) => {
        const framesPerSecond = 3 * (await capacity(ask));
        const { sent, arrived, errors } = await ask('stream', {
          flow: 'job',
          frame,
          framesPerSecond,
          seconds: 10,
          drain: 60,
        });
        verdict(
          errors.PW_LIMIT > 0 && arrived + errors.PW_LIMIT === sent,
          `three times too fast, a queue of 50 MB: of ${sent}, ${arrived} arrived and the Catch node got ${JSON.stringify(errors)}`,
        );
      },
      { pixelwire: { maxQueueBytes: 50e6 } },
    ),

  neighbour: () =>
    withRig(
      { job: CAMERA_JOB, slow: [{ type: 'pw-anisotropic-diffusion', iterations: 2000 }] },
      async (ask) => {
        await capacity(ask);
        await ask('occupy', { flow: 'slow', frame, count: 20 });
        const { sent, arrived, longestDelay } = await ask('stream', {
          flow: 'job',
          frame,
          framesPerSecond: 15,
          seconds: 15,
          drain: 1,
        });
        verdict(
          arrived === sent && longestDelay < 1000,
          `beside a flow with minutes of work: ${arrived} of ${sent} frames at 15 a second, none later than ${figure(longestDelay)} ms`,
        );
      },
    ),

  live: () => soakLive(frame, verdict, Number(process.argv[3] ?? 100)),
};

for (const [name, scenario] of Object.entries(SCENARIOS)) {
  if (new RegExp(process.argv[2] ?? '').test(name)) await scenario();
}

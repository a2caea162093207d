import { makeFrame } from './frames.mjs';
import { flowsOf, ROWS } from './nodes.mjs';
import { startTable } from './report.mjs';
import { withRig } from './rig.mjs';

const MEASURED =
  /`pw-(jpeg`|png`, save|resample|rgb-to-gray|convolve|median`, 5|blur`, sigma 3|rotate-90-right|median-cut|isotropic)/;
const TENFOLD = Math.sqrt(10);

/** Each size runs in a Node-RED of its own, since a peak of memory cannot be reset. */
async function costOf(row, frame) {
  return withRig(flowsOf([row]), async (ask) => {
    const measure = (options) => ask('measure', { flow: 'row0', input: row.input, ...options });
    await measure({ frame: await makeFrame({ width: 640, height: 360 }), seconds: 0.3 });
    const before = await ask('memory');
    const { milliseconds } = await measure({ frame, seconds: 0.5, least: 5 });
    return { milliseconds, megabytes: (await ask('memory')).peak - before.now };
  });
}

export async function tenTimesThePixels(pattern) {
  const frames = [
    await makeFrame(),
    await makeFrame({ width: Math.round(1920 * TENFOLD), height: Math.round(1080 * TENFOLD) }),
  ];
  const print = startTable(
    'From 2 to 21 megapixels',
    'Node',
    'ms at 21 MP',
    '× the time',
    'added MB at 21 MP',
    '× the memory',
  );
  for (const row of ROWS.filter(({ title }) => MEASURED.test(title) && pattern.test(title))) {
    const small = await costOf(row, frames[0]);
    const large = await costOf(row, frames[1]);
    print(
      row.title,
      large.milliseconds,
      large.milliseconds / small.milliseconds,
      large.megabytes,
      large.megabytes / small.megabytes,
    );
  }
}

import { makeFrame } from './frames.mjs';
import { flowsOf, ROWS } from './nodes.mjs';
import { startTable } from './report.mjs';
import { withRig } from './rig.mjs';

const MEASURED =
  /`pw-(jpeg`|png`, save|resample|rgb-to-gray|convolve|median`, 5|blur`, sigma 3|rotate-90-right|median-cut)/;

/** The first step passes the size up to which memory is reused; the second lies wholly past it. */
const MEGAPIXELS = [2.07, 20.7, 207];

function frameOf(megapixels) {
  const height = Math.round(Math.sqrt((megapixels * 1e6 * 9) / 16));
  return makeFrame({ width: Math.round((height * 16) / 9), height });
}

/** Each size runs in a Node-RED of its own, since a peak of memory cannot be reset. */
async function costOf(row, frame, warmUpFrame) {
  return withRig(flowsOf([row]), async (ask) => {
    const measure = (options) =>
      ask('measure', { flow: 'row0', input: row.input, seconds: 0.3, ...options });
    await measure({ frame: warmUpFrame });
    const before = await ask('memory');
    const { milliseconds } = await measure({ frame });
    return { milliseconds, megabytes: (await ask('memory')).peak - before.now };
  });
}

export async function tenTimesThePixels(pattern) {
  const warmUpFrame = await frameOf(0.2);
  const frames = await Promise.all(MEGAPIXELS.map(frameOf));
  const print = startTable(
    'Ten times the pixels',
    'Node',
    '2 to 21 MP: × time',
    '× added memory',
    '21 to 207 MP: × time',
    '× added memory',
  );
  for (const row of ROWS.filter(({ title }) => MEASURED.test(title) && pattern.test(title))) {
    const costs = [];
    for (const frame of frames) costs.push(await costOf(row, frame, warmUpFrame));
    print(
      row.title,
      ...[1, 2].flatMap((i) =>
        ['milliseconds', 'megabytes'].map((key) => costs[i][key] / costs[i - 1][key]),
      ),
    );
  }
}

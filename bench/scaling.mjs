import { makeFrame } from './frames.mjs';
import { flowsOf, ROWS } from './nodes.mjs';
import { atMost, median, startTable } from './report.mjs';
import { withRig } from './rig.mjs';

const MEASURED =
  /`pw-(jpeg`|png`, save|resample|rgb-to-gray|convolve|median`, 5|blur`, sigma 3|rotate-90-right|median-cut)/;

/** What it costs this machine merely to put a result into new memory. */
const BARE_COPY = { title: 'A bare copy of the pixels', peer: 'copy', input: 'pixels' };

const ROUNDS = 3;
/** The first step passes the 32 MB up to which the C library reuses memory; the second lies wholly past it. */
const MEGAPIXELS = [2.07, 20.7, 207];

function frameOf(megapixels) {
  const height = Math.round(Math.sqrt((megapixels * 1e6 * 9) / 16));
  return makeFrame({ width: Math.round((height * 16) / 9), height });
}

/** Each size runs in a Node-RED of its own, since a peak of memory cannot be reset. */
function withRigs(count, flows, work, asks = []) {
  if (asks.length === count) return work(asks);
  return withRig(flows, (ask) => withRigs(count, flows, work, [...asks, ask]));
}

/** The sizes take turns, so that a busy moment hits all alike. Gives the middle size's time, and each step's growth. */
async function growthOf({ node, input, peer }, asks, frames, warmUpFrame) {
  const measure = (ask, frame) =>
    ask('measure', { ...(node ? { flow: 'row0' } : { peer }), input, frame, seconds: 0.4 });
  const before = [];
  for (const ask of asks) {
    await measure(ask, warmUpFrame);
    before.push((await ask('memory')).now);
  }
  const rounds = Array.from({ length: ROUNDS }, () => []);
  for (const times of rounds)
    for (const [i, ask] of asks.entries()) times.push((await measure(ask, frames[i])).milliseconds);
  const added = [];
  for (const [i, ask] of asks.entries()) added.push((await ask('memory')).peak - before[i]);
  const growth = [1, 2].flatMap((i) => [
    median(rounds.map((times) => times[i] / times[i - 1])),
    added[i] / added[i - 1],
  ]);
  return [median(rounds.map((times) => times[1])), ...growth];
}

export async function tenTimesThePixels(pattern) {
  const warmUpFrame = await frameOf(0.2);
  const frames = await Promise.all(MEGAPIXELS.map(frameOf));
  const print = startTable(
    'Ten times the pixels',
    'Node',
    'ms at 21 MP',
    '2 to 21 MP: × time',
    '× added memory',
    '21 to 207 MP: × time',
    '× added memory',
  );
  const rows = ROWS.filter(({ title }) => MEASURED.test(title) && pattern.test(title));
  let copyMs;
  for (const row of [BARE_COPY, ...rows]) {
    const flows = row.node ? flowsOf([row]) : {};
    const [ms, ...growth] = await withRigs(frames.length, flows, (asks) =>
      growthOf(row, asks, frames, warmUpFrame),
    );
    copyMs ??= ms;
    // Ten times the time at 2 MP, plus fresh memory for the input and for the result.
    const allowed = (10 * ms) / growth[0] + 2 * copyMs;
    print(row.title, row.node ? atMost(ms, Math.round(allowed)) : ms, ...growth);
  }
}

// A page of text beside Pillow's, with the same font files. Both start from a blank page and copy it.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { annotate, create } from '#engine';
import { atMost, median, startTable } from './report.mjs';

const PAGES = [
  ['RGB', 'rgb24', 'RGB'],
  ['Gray', 'gray8', 'L'],
  ['One bit', 'bilevel', '1'],
];
const ROOMS = ['Living room', 'Kitchen', 'Bedroom', 'Office', 'Garden'];
const SIZES = [12, 16, 20, 24, 28];
const [WARM_UP_ROUNDS, ROUNDS, CALLS] = [15, 11, 20];

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));
const TEXTS = Array.from({ length: 20 }, (_, i) => ({
  left: 10 + 400 * (i % 2),
  top: 8 + 46 * (i >> 1),
  text: `${ROOMS[i % 5]} ${(18.3 + i).toFixed(1)} °C`,
  fontSize: SIZES[(i >> 1) % 5],
  bold: i % 4 === 0,
}));

/** Gives nothing where Pillow is missing. */
async function startPillow() {
  const texts = TEXTS.map((item) => ({
    ...item,
    path: pathOf(`../assets/fonts/DejaVuSans${item.bold ? '-Bold' : ''}-subset.ttf`),
  }));
  const python = spawn('/usr/bin/python3', [pathOf('text.py'), JSON.stringify(texts)], {
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  python.on('error', () => python.stdout.push(null));
  const lines = createInterface(python.stdout)[Symbol.asyncIterator]();
  if ((await lines.next()).done) return undefined;
  return {
    async time(mode, layout) {
      python.stdin.write(`${mode} ${layout} ${CALLS}\n`);
      return Number((await lines.next()).value);
    },
    stop: () => python.stdin.end(),
  };
}

function timeOurs(blank) {
  const style = { color: '#000', background: '#0000', antialias: blank.type !== 'bilevel' };
  const start = process.cpuUsage();
  for (let call = 0; call < CALLS; call++) {
    const shapes = TEXTS.map((item) => ({ ...item, text: `${item.text} ${call}` }));
    annotate(blank, { ...style, shapes });
  }
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000 / CALLS;
}

/** The two take turns, so that a busy moment hits both alike. */
export async function textBesidePillow() {
  const pillow = await startPillow();
  if (!pillow) return console.log("\nThe comparison with Pillow needs Debian's python3-pil.");
  const print = startTable(
    'An 800×480 page of twenty texts, in processor time',
    'Page',
    'ms',
    "Pillow's ms",
    "× Pillow's time",
    "Pillow's ms with no shaping",
  );
  for (const [title, imageKind, mode] of PAGES) {
    const blank = create(undefined, { width: 800, height: 480, imageKind });
    const rounds = [];
    for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      const [ours, theirs] = [timeOurs(blank), await pillow.time(mode, 'default')];
      const row = [ours, theirs, ours / theirs, await pillow.time(mode, 'basic')];
      if (round >= 0) rounds.push(row);
    }
    const [ours, theirs, ratio, basic] = [0, 1, 2, 3].map((i) => median(rounds.map((r) => r[i])));
    print(title, ours, theirs, atMost(ratio, 1), basic);
  }
  pillow.stop();
}

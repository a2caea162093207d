import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { linkedUserDir, startNodeRed } from '../test/support/node-red-process.mjs';
import { atMost, median, startTable } from './report.mjs';

const ROUNDS = 11;

async function timeStart(userDir) {
  const start = performance.now();
  const nodeRed = await startNodeRed({ userDir });
  const elapsed = performance.now() - start;
  await nodeRed.stop();
  return elapsed;
}

export async function startup() {
  const folders = [mkdtempSync(join(tmpdir(), 'pixelwire-')), linkedUserDir()];
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++)
    rounds.push([await timeStart(folders[0]), await timeStart(folders[1])]);
  for (const folder of folders) rmSync(folder, { recursive: true });
  const over = (read) => median(rounds.map(read));
  const print = startTable(
    "Node-RED's start",
    'Without the package, ms',
    'With it, ms',
    'Added, ms',
    'Ratio',
  );
  print(
    over(([bare]) => bare),
    over(([, ours]) => ours),
    atMost(
      over(([bare, ours]) => ours - bare),
      150,
    ),
    over(([bare, ours]) => ours / bare),
  );
}

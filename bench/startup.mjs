import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CAMERA_JOB, chain } from '../test/support/camera-job.mjs';
import { linkedUserDir, startNodeRed } from '../test/support/node-red-process.mjs';
import { atMost, median, startTable } from './report.mjs';

const ROUNDS = 21;

async function timeStart(options) {
  const start = performance.now();
  const nodeRed = await startNodeRed(options);
  const elapsed = performance.now() - start;
  await nodeRed.stop();
  return elapsed;
}

export async function startup() {
  const [without, userDir] = [mkdtempSync(join(tmpdir(), 'pixelwire-')), linkedUserDir()];
  const flows = [{ id: 'tab', type: 'tab' }, ...chain('job', CAMERA_JOB)];
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++)
    rounds.push({
      bare: await timeStart({ userDir: without }),
      installed: await timeStart({ userDir }),
      used: await timeStart({ userDir, flows }),
    });
  for (const folder of [without, userDir]) rmSync(folder, { recursive: true });
  const over = (read) => median(rounds.map(read));
  const print = startTable("Node-RED's start", '', 'ms', 'Added, ms', 'Ratio');
  const titles = { bare: 'Without the package', installed: 'With it', used: 'With the camera job' };
  for (const [key, title] of Object.entries(titles)) {
    const added = over((round) => round[key] - round.bare);
    print(
      title,
      over((round) => round[key]),
      key === 'installed' ? atMost(added, 150) : added,
      over((round) => round[key] / round.bare),
    );
  }
}

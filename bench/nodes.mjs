import { setTimeout as sleep } from 'node:timers/promises';
import { codecs } from '#engine';
import { loadNodeSets } from '../dist/scripts/node-sets.js';
import { makeFrame } from './frames.mjs';
import { atLeast, figure, median, startTable } from './report.mjs';
import { withRig } from './rig.mjs';
import { rowsOf } from './rows.mjs';

const PATIENCE_MS = 60_000;
const definitions = loadNodeSets().flatMap((set) => set.definitions);

export const ROWS = rowsOf(definitions, codecs);
export const flowsOf = (rows) => Object.fromEntries(rows.map(({ node }, i) => [`row${i}`, [node]]));

/** One frame at a time, from the message's arrival to its result's, with the worker trip and all copies. */
export async function eachNode(pattern) {
  const rows = ROWS.filter(({ title }) => pattern.test(title));
  const frame = await makeFrame();
  await withRig(flowsOf(rows), async (ask) => {
    const time = async (what, input) => {
      const measured = ask('measure', { ...what, frame, input, seconds: 0.25 });
      const result = await Promise.race([measured, sleep(PATIENCE_MS, undefined, { ref: false })]);
      if (!result) throw new Error('the node of the next row sent nothing');
      return result.milliseconds;
    };
    const print = startTable(
      'Each node on 1080p RGB, one frame at a time',
      'Node',
      'ms',
      'Peer',
      'its ms',
      "× the peer's speed",
    );
    for (const [i, { title, input, peer, floor }] of rows.entries()) {
      const flow = `row${i}`;
      // Where sharp has no such operation, its decoding of the frame is the yardstick.
      const [name, theirs, theirInput] =
        peer === 'plain'
          ? ['our plain loop', { flow, settings: { simd: false } }, input]
          : peer
            ? ['sharp', { peer }, input]
            : ["sharp's JPEG load", { peer: 'decode' }, 'jpeg'];
      const rounds = [];
      for (let round = 0; round < (floor ? 6 : 3); round++)
        rounds.push([await time({ flow }, input), await time(theirs, theirInput)]);
      const over = (read) => median(rounds.slice(1).map(read));
      const ratio = over(([ours, their]) => their / ours);
      print(
        title,
        over(([ours]) => ours),
        name,
        over(([, their]) => their),
        floor ? atLeast(ratio, floor) : figure(ratio),
      );
    }
  });
}

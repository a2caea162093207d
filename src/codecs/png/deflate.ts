import { constants, deflateSync } from 'node:zlib';

const STRATEGIES = {
  default: constants.Z_DEFAULT_STRATEGY,
  filtered: constants.Z_FILTERED,
  'huffman-only': constants.Z_HUFFMAN_ONLY,
};

const CHUNK_BYTES = 2 ** 18;
const STRIPES = 6;
const STRIPE_BYTES = 24_000;
/** Below this, the search for repeats is over too soon to be worth a trial. */
const SMALLEST_TRIED_BYTES = 1e6;
/** Higher levels ask for the smallest file, whatever the time. */
const HIGHEST_TRIED_LEVEL = 6;
const TOLERATED_GROWTH = 1.12;

/**
 * In a photograph's filtered rows, the search for repeats takes six sevenths of the time and finds
 * little that runs alone do not. A trial on a few stripes tells such a picture from a drawing.
 */
function runsWillDo(rows: Buffer, level: number): boolean {
  if (level < 1 || level > HIGHEST_TRIED_LEVEL || rows.length < SMALLEST_TRIED_BYTES) return false;
  const stripes = Array.from({ length: STRIPES }, (_, i) => {
    const start = Math.floor((rows.length * (i + 0.5)) / STRIPES);
    return rows.subarray(start, start + STRIPE_BYTES);
  });
  const sample = Buffer.concat(stripes);
  const byRuns = deflateSync(sample, { level, strategy: constants.Z_RLE });
  return byRuns.length < TOLERATED_GROWTH * deflateSync(sample, { level }).length;
}

export function deflateRows(rows: Buffer, level: number, name: keyof typeof STRATEGIES): Buffer {
  const strategy =
    name === 'default' && runsWillDo(rows, level) ? constants.Z_RLE : STRATEGIES[name];
  return deflateSync(rows, { level, strategy, chunkSize: CHUNK_BYTES });
}

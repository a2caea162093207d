// Huffman codes for writing.
import {
  isProgressive,
  LONGEST_CODE_BITS,
  type Frame,
  type HuffmanTable,
  type ScanHeader,
} from './frame';
import { forEachCode } from './tables';

export const SYMBOLS = 256;
/** 64 codes of 16 bits with values of 11, before zeros are stuffed in. */
export const MAX_BLOCK_BYTES = 216;

export interface WrittenScan {
  data: Buffer;
  /** How often each symbol of each table was used. */
  counts: Map<HuffmanTable, Uint32Array>;
}

export type ScanWriter = (scan: ScanHeader) => WrittenScan;

/** How many blocks one code may end. */
export function longestEnd(frame: Frame): number {
  return isProgressive(frame) ? 32767 : 1;
}

/** For each symbol, its code << 8 | the code's length. Then room to count the uses of each. */
export function codesOf(table: HuffmanTable): Uint32Array {
  const codes = new Uint32Array(2 * SYMBOLS);
  forEachCode(table, (symbol, code, length) => (codes[symbol] = (code << 8) | length));
  return codes;
}

/** Huffman's method: for each length, how many codes have it. */
function countLengths(weights: number[]): number[] {
  const trees = weights.map((weight) => ({ weight, depths: [0] }));
  while (trees.length > 1) {
    const [a, b] = trees.sort((one, other) => other.weight - one.weight).splice(-2);
    const depths = [...a.depths, ...b.depths].map((depth) => depth + 1);
    trees.push({ weight: a.weight + b.weight, depths });
  }
  const counts = Array<number>(weights.length + LONGEST_CODE_BITS).fill(0);
  for (const depth of trees[0].depths) counts[depth]++;
  return counts;
}

/** Two codes that are too long move up: one to their parent, the other beside a shorter code (T.81, K.3). */
function limitLengths(counts: number[]): void {
  for (let length = counts.length - 1; length > LONGEST_CODE_BITS; length--) {
    while (counts[length] > 0) {
      const shorter = counts.findLastIndex((count, each) => count > 0 && each < length - 1);
      counts[length] -= 2;
      counts[length - 1]++;
      counts[shorter]--;
      counts[shorter + 1] += 2;
    }
  }
}

/** The table that codes these uses of its symbols in the fewest bits. */
export function fittedTable(uses: Uint32Array): HuffmanTable {
  const symbols = [...uses.keys()].filter((each) => uses[each] > 0);
  symbols.sort((a, b) => uses[b] - uses[a]);
  // No code may be all ones, so the last one goes to a symbol that is then dropped.
  const counts = countLengths([...symbols.map((symbol) => uses[symbol]), 0]);
  limitLengths(counts);
  counts[counts.findLastIndex((count) => count > 0)]--;
  return Buffer.from([...counts.slice(1, 1 + LONGEST_CODE_BITS), ...symbols]);
}

// Follows the Huffman codes of a scan without decoding it, to learn how far its data reaches.
import type { Grid, HuffmanTable, Scan } from './frame';
import { forEachCode, SIXTEEN_ZEROS } from './tables';

/** Whole MCUs at the start of some data, and the bytes that they take. */
export interface Reach {
  mcus: number;
  bytes: number;
}

/** Sequential scans can be skimmed, and the first DC scan of a progressive picture. */
export function canSkim({ first, bits }: Scan): boolean {
  return first === 0 && bits < 16;
}

/** For the next 16 bits: the bits that a code and its value take times 256, plus its symbol; or 0 for no code. */
function lookupOf(table: HuffmanTable): Uint16Array {
  const lookup = new Uint16Array(65536);
  forEachCode(table, (symbol, code, length) => {
    const entry = 256 * (length + (symbol & 15)) + symbol;
    lookup.fill(entry, code << (16 - length), (code + 1) << (16 - length));
  });
  return lookup;
}

/** Copies data without the zero after each 0xFF, and gives its length. */
function unstuff(data: Buffer, plain: Uint8Array): number {
  let length = 0;
  for (let at = 0; at < data.length; at += data[at] === 0xff ? 2 : 1) plain[length++] = data[at];
  return length;
}

/** The bit after the block that starts at `bit`, or -1 if the block is not whole before `end`. */
function skipBlock(
  plain: DataView,
  bit: number,
  end: number,
  { dc, ac }: Record<'dc' | 'ac', Uint16Array>,
  last: number,
): number {
  for (let k = 0; k <= last;) {
    const entry = (k === 0 ? dc : ac)[(plain.getUint32(bit >>> 3) << (bit & 7)) >>> 16];
    bit += entry >> 8;
    if (entry === 0 || bit > end) return -1;
    if (k > 0 && (entry & 15) === 0 && (entry & 255) !== SIXTEEN_ZEROS) break;
    k += ((entry >> 4) & 15) + 1;
  }
  return bit;
}

/** Makes a function that reads up to `wanted` MCUs of one restart interval of this scan. */
export function skimmerFor(scan: Scan, { blocks }: Grid): (data: Buffer, wanted: number) => Reach {
  const lookups = scan.components.map(({ dc, ac }) => ({ dc: lookupOf(dc), ac: lookupOf(ac) }));
  const plain = new Uint8Array(scan.data.length + 4);
  const view = new DataView(plain.buffer);
  return (data, wanted) => {
    const end = 8 * unstuff(data, plain);
    let [mcus, wholeBits] = [0, 0];
    for (; mcus < wanted; mcus++) {
      let bit = wholeBits;
      for (let i = 0; i < blocks.length && bit >= 0; i++)
        bit = skipBlock(view, bit, end, lookups[blocks[i]], scan.last);
      if (bit < 0) break;
      wholeBits = bit;
    }
    let bytes = 0;
    for (let bit = 0; bit < wholeBits; bit += 8) bytes += data[bytes] === 0xff ? 2 : 1;
    return { mcus, bytes };
  };
}

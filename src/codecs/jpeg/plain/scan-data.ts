// Follows the Huffman codes of a scan without decoding it, to learn how far its data reaches.
import { gridOf, startsDc, type Frame, type HuffmanTable, type Scan } from '../frame';
import { isRestart, restartAfter } from '../markers';
import { forEachCode, SIXTEEN_ZEROS } from '../tables';

export interface Reach {
  isWhole: boolean;
  /** Whole rows of MCUs. */
  rows: number;
  /** Where the data of each restart interval starts and ends, without stray bytes. */
  intervals: [start: number, end: number][];
}

/** For the next 16 bits: 256 times the bits that a code and its value take, plus its symbol; or 0 for no code. */
function lookupOf(table: HuffmanTable): Uint16Array {
  const lookup = new Uint16Array(65536);
  forEachCode(table, (symbol, code, length) => {
    const entry = 256 * (length + (symbol & 15)) + symbol;
    lookup.fill(entry, code << (16 - length), (code + 1) << (16 - length));
  });
  return lookup;
}

/** A place in compressed data, where 0xFF is followed by a stuffed zero or else starts a marker. */
class Cursor {
  at = 0;
  private bit = 0;

  constructor(private readonly data: Buffer) {}

  isAtMarker(): boolean {
    const { data, at } = this;
    return at >= data.length || (data[at] === 0xff && data[at + 1] !== 0);
  }

  /** False if the block is not whole. */
  skipBlock({ dc, ac }: Record<'dc' | 'ac', Uint16Array>, last: number): boolean {
    for (let k = 0; k <= last;) {
      const entry = (k === 0 ? dc : ac)[this.peek()];
      if (entry === 0) return false;
      for (this.bit += entry >> 8; this.bit >= 8; this.bit -= 8) {
        if (this.isAtMarker()) return false;
        this.at = this.after(this.at);
      }
      // A symbol is a run of zeros and the size of a value, a nibble each.
      const symbol = entry & 255;
      const endsBlock = k > 0 && (symbol & 15) === 0 && symbol !== SIXTEEN_ZEROS;
      if (endsBlock) break;
      k += (symbol >> 4) + 1;
    }
    return this.bit === 0 || !this.isAtMarker();
  }

  /** Moves on to a whole byte, and gives its place. */
  align(): number {
    if (this.bit > 0) this.at = this.after(this.at);
    this.bit = 0;
    return this.at;
  }

  private after(at: number): number {
    return at + (this.data[at] === 0xff ? 2 : 1);
  }

  private peek(): number {
    const { data, at } = this;
    const second = this.after(at);
    const bytes = (data[at] << 16) | (data[second] << 8) | data[this.after(second)];
    return (bytes >> (8 - this.bit)) & 0xffff;
  }
}

/** The first place from `at` where `isFound` holds, or the end. */
function search(data: Buffer, at: number, isFound: (at: number) => boolean): number {
  while (at < data.length && !isFound(at)) at++;
  return at;
}

/**
 * Only sequential scans and a progressive picture's first DC scan are followed code by code.
 * In the others, each restart interval that is there counts as whole.
 */
export function measureScan(frame: Frame, scan: Scan): Reach {
  const { data, last } = scan;
  const { columns, rows, blocks } = gridOf(frame, scan);
  const total = columns * rows;
  const isFollowed = startsDc(scan);
  const lookups = scan.components.map(({ dc, ac }) => ({ dc: lookupOf(dc), ac: lookupOf(ac) }));
  const cursor = new Cursor(data);
  const skipsBlock = (block: number): boolean => cursor.skipBlock(lookups[block], last);
  const intervals: Reach['intervals'] = [];
  let mcus = 0;
  for (;;) {
    const [start, goal] = [cursor.at, Math.min(total, mcus + (scan.restartInterval || total))];
    if (isFollowed) {
      while (mcus < goal && blocks.every(skipsBlock)) mcus++;
    } else {
      cursor.at = search(data, start, (at) => data[at] === 0xff && data[at + 1] !== 0);
      mcus = goal;
    }
    intervals.push([start, cursor.align()]);
    if (mcus < goal || mcus === total) break;
    const restart = search(data, cursor.at, (at) => data[at] === 0xff && isRestart(data[at + 1]));
    if (data[restart + 1] !== restartAfter(intervals.length - 1)) break;
    cursor.at = restart + 2;
  }
  return { isWhole: mcus === total, rows: Math.floor(mcus / columns), intervals };
}

import { damaged } from '../codec';
import {
  isProgressive,
  LONGEST_CODE_BITS,
  startsDc,
  type Frame,
  type HuffmanTable,
  type Scan,
} from './frame';
import { MARKER, type Segment } from './markers';
import { standardHuffmanTables } from './tables';

/** In a Huffman table's slot, this bit marks one for AC coefficients. */
export const AC_SLOT = 0x10;
/** In a quantization table's slot, this bit marks steps of two bytes. */
export const WIDE_STEPS = 0x10;

const MAX_SYMBOLS = 256;

/** The length of the table that `rest` starts with. */
type TableBytes = (slot: number, rest: Buffer) => number;

const quantizationBytes: TableBytes = (slot) => (slot < WIDE_STEPS ? 64 : 128);

const huffmanBytes: TableBytes = (_, rest) => {
  const symbols = rest.subarray(0, LONGEST_CODE_BITS).reduce((sum, count) => sum + count, 0);
  if (symbols > MAX_SYMBOLS) throw damaged('JPEG', 'a table is longer than it may be');
  return LONGEST_CODE_BITS + symbols;
};

/** The tables of one segment, each of which follows its slot. */
function* readTables(body: Buffer, bytesOf: TableBytes): Generator<[slot: number, table: Buffer]> {
  // Some cameras pad these segments with a few bytes, too few for any table.
  for (let at = 0; at + LONGEST_CODE_BITS < body.length;) {
    const slot = body[at++];
    const end = at + bytesOf(slot, body.subarray(at));
    if (end > body.length) throw damaged('JPEG', 'a table is longer than it may be');
    yield [slot, body.subarray(at, end)];
    at = end;
  }
}

/** The tables and restart interval in force at a point of a stream. */
export class Definitions {
  private readonly quantization = new Map<number, Buffer>();
  private readonly huffman = new Map<number, HuffmanTable>();
  private restartInterval = 0;

  constructor() {
    for (const [slot, { dc, ac }] of standardHuffmanTables().entries())
      this.huffman.set(slot, dc).set(AC_SLOT | slot, ac);
  }

  /** Takes in what this segment defines, if anything. */
  update({ marker, body }: Segment): void {
    if (marker === MARKER.restartInterval) this.restartInterval = (body[0] << 8) | body[1];
    if (marker === MARKER.huffmanTables)
      for (const [slot, table] of readTables(body, huffmanBytes)) this.huffman.set(slot, table);
    if (marker === MARKER.quantizationTables)
      for (const [slot, table] of readTables(body, quantizationBytes))
        this.quantization.set(slot & 15, table);
  }

  quantizationFor({ components }: Frame, index: number): Buffer {
    const table = this.quantization.get(components[index].quantizationSlot);
    if (!table) throw damaged('JPEG', 'a quantization table is missing');
    return table;
  }

  /** The scan that this header starts, with no data yet. */
  readScan(frame: Frame, header: Buffer): Scan {
    const count = header[0];
    if (!(count >= 1 && header.length >= 4 + 2 * count))
      throw damaged('JPEG', 'a scan header is too short');
    // Sequential scans have no use for these fields, and some cameras leave them 0.
    const [first, last, bits] = isProgressive(frame) ? header.subarray(1 + 2 * count) : [0, 63, 0];
    if (first > last || last > 63 || (first > 0 && count > 1))
      throw damaged('JPEG', `a scan holds coefficients ${first} to ${last}`);

    const components: Scan['components'] = [];
    for (let i = 0; i < count; i++) {
      const [wanted, slots] = header.subarray(1 + 2 * i);
      // Some cameras give all components one id.
      const index = frame.components.findIndex(
        ({ id }, place) => id === wanted && !components.some((taken) => taken.index === place),
      );
      // A scan may name any slot for a table that it does not use.
      const dc = this.huffman.get(startsDc({ first, bits }) ? slots >> 4 : 0);
      const ac = this.huffman.get(AC_SLOT | (last > 0 ? slots & 15 : 0));
      if (index < 0 || !dc || !ac) throw damaged('JPEG', 'a scan names what is not there');
      components.push({ index, dc, ac });
    }
    const { restartInterval } = this;
    return { components, first, last, bits, restartInterval, data: Buffer.alloc(0) };
  }
}

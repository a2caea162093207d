import { damaged } from '../codec';
import { isProgressive, type Frame, type HuffmanTable, type Scan } from './frame';
import { MARKER, type Segment } from './markers';
import { standardHuffmanTables } from './tables';

/** In a Huffman table's slot, this bit marks one for AC coefficients. */
export const AC_SLOT = 0x10;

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
    const isHuffman = marker === MARKER.huffmanTables;
    if (!isHuffman && marker !== MARKER.quantizationTables) return;
    // Some cameras pad these segments with a few bytes.
    for (let at = 0; at + 16 < body.length;) {
      const slot = body[at++];
      const length = isHuffman
        ? body.subarray(at, at + 16).reduce((sum, count) => sum + count, 16)
        : 64 * (slot < 16 ? 1 : 2);
      const table = body.subarray(at, (at += length));
      if (table.length < length || (isHuffman && length > 16 + 256))
        throw damaged('JPEG', 'a table is longer than it may be');
      if (isHuffman) this.huffman.set(slot, table);
      else this.quantization.set(slot & 15, table);
    }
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
      const dc = this.huffman.get(first === 0 && bits < 16 ? slots >> 4 : 0);
      const ac = this.huffman.get(AC_SLOT | (last > 0 ? slots & 15 : 0));
      if (index < 0 || !dc || !ac) throw damaged('JPEG', 'a scan names what is not there');
      components.push({ index, dc, ac });
    }
    const { restartInterval } = this;
    return { components, first, last, bits, restartInterval, data: Buffer.alloc(0) };
  }
}

import { damaged, unsupported } from '../codec';
import { BIG_VERSION, MAX_PAGES } from './tags';

/** Pages may share a little data, but must not make a small file cost what a huge one does. */
const READS_OF_WHOLE_FILE = 4;
const SPARE_BYTES = 65536;

/** The bytes of a TIFF file, in its byte order and offset size. */
export class Source {
  readonly isLittleEndian: boolean;
  /** Of an offset, and of an entry's count and value. */
  readonly offsetBytes: 4 | 8;
  readonly view: DataView;
  private allowance: number;

  constructor(readonly bytes: Buffer) {
    this.isLittleEndian = bytes[0] === 0x49;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.offsetBytes = this.unsigned(2, 2) === BIG_VERSION ? 8 : 4;
    this.allowance = READS_OF_WHOLE_FILE * bytes.length + SPARE_BYTES;
  }

  unsigned(at: number, size: number): number {
    if (at + size > this.bytes.length) throw damaged('TIFF', 'it ends before a directory does');
    if (size === 8) return Number(this.view.getBigUint64(at, this.isLittleEndian));
    return this.isLittleEndian ? this.bytes.readUIntLE(at, size) : this.bytes.readUIntBE(at, size);
  }

  /** Call before reading text or pixel data that other pages may point to as well. */
  claim(byteCount: number): void {
    this.allowance -= Math.min(byteCount, this.bytes.length);
    if (this.allowance < 0) throw damaged('TIFF', 'its pages use the same data over and over');
  }

  /** Where the entries of the directory at `offset` lie. */
  entriesAt(offset: number): { start: number; end: number; entryBytes: number } {
    const countBytes = this.offsetBytes === 8 ? 8 : 2;
    const entryBytes = 4 + 2 * this.offsetBytes;
    const start = offset + countBytes;
    return { start, end: start + this.unsigned(offset, countBytes) * entryBytes, entryBytes };
  }

  /** The offset of each page's directory. The last may be cut off: the pages before it still load. */
  directoryOffsets(): number[] {
    const { bytes, offsetBytes } = this;
    const offsets = new Set<number>();
    let directoryBytes = 0;
    for (let offset = this.unsigned(offsetBytes, offsetBytes); offset !== 0;) {
      if (offsets.has(offset)) throw damaged('TIFF', 'its directories form a loop');
      if (offsets.size === MAX_PAGES) throw unsupported(`TIFF with more than ${MAX_PAGES} pages`);
      offsets.add(offset);
      if (offset + 2 * offsetBytes > bytes.length) break;
      const { end } = this.entriesAt(offset);
      if (end + offsetBytes > bytes.length) break;
      directoryBytes += end - offset;
      if (directoryBytes > bytes.length) throw damaged('TIFF', 'its directories overlap');
      offset = this.unsigned(end, offsetBytes);
    }
    return [...offsets];
  }
}

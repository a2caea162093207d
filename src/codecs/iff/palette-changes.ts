// The PCHG chunk: a header, a bit for each row that says whether the palette changes there, and then
// the changes of those rows.
import { damaged, unsupported } from '../codec';

const HEADER_BYTES = 20;
const HAS_12_BIT_COLORS = 1;

/** Changes `palette` into that of each row in turn. */
export class PaletteChanges {
  private readonly firstRow: number;
  private readonly rowCount: number;
  private readonly isSmall: boolean;
  private line = 0;
  private at = 0;

  constructor(
    private readonly chunk: Buffer,
    private readonly palette: Buffer,
  ) {
    const header = this.take(HEADER_BYTES);
    if (header.readUInt16BE(0) !== 0)
      throw unsupported('IFF with compressed palette changes (PCHG)');
    this.isSmall = (header.readUInt16BE(2) & HAS_12_BIT_COLORS) !== 0;
    this.firstRow = header.readInt16BE(4);
    this.rowCount = header.readUInt16BE(6);
    this.take(4 * Math.ceil(this.rowCount / 32));
  }

  advanceTo(row: number): void {
    for (; this.line < this.rowCount && this.firstRow + this.line <= row; this.line++) {
      if ((this.chunk[HEADER_BYTES + (this.line >> 3)] & (0x80 >> (this.line % 8))) === 0) continue;
      if (this.isSmall) this.applySmall();
      else this.applyBig();
    }
  }

  /** Counts for entries 0 to 15 and 16 to 31, then 4 bits each of entry, red, green and blue. */
  private applySmall(): void {
    const [low, high] = this.take(2);
    for (let i = 0; i < low + high; i++) {
      const [first, second] = this.take(2);
      const entry = (first >> 4) + (i < low ? 0 : 16);
      this.palette.set([17 * (first & 15), 17 * (second >> 4), 17 * (second & 15)], 3 * entry);
    }
  }

  /** A count, then a 16-bit entry and bytes of alpha, red, blue and green, in that order. */
  private applyBig(): void {
    for (let left = this.take(2).readUInt16BE(); left > 0; left--) {
      const [entryHigh, entry, , red, blue, green] = this.take(6);
      if (entryHigh === 0) this.palette.set([red, green, blue], 3 * entry);
    }
  }

  private take(length: number): Buffer {
    const bytes = this.chunk.subarray(this.at, (this.at += length));
    if (bytes.length < length) throw damaged('IFF', 'its palette changes (PCHG) are cut short');
    return bytes;
  }
}

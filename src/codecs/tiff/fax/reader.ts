import { cutShort } from '../../shared/cut-short';
import { bitsOf, END_OF_LINE, LONGEST_CODE_BITS, MAKE_UP_STEP, type CodeBook } from './codes';

export const NO_CODE = -1;
const END_OF_LINE_ZEROS = bitsOf(END_OF_LINE) - 1;

/** Code words from fax data, highest bit first. */
export class CodeReader {
  private position = 0;

  constructor(private readonly data: Uint8Array) {}

  /** Up to 17 bits. Past the end they are zeros. */
  private peek(bits: number): number {
    const { data, position } = this;
    const at = Math.floor(position / 8);
    const window = (data[at] << 24) | (data[at + 1] << 16) | (data[at + 2] << 8);
    return (window << (position & 7)) >>> (32 - bits);
  }

  private skip(bits: number): void {
    this.position += bits;
    if (this.position > 8 * this.data.length) throw cutShort('TIFF');
  }

  /** Whether too little is left to tell a wrong word from one cut short. */
  get isAtLastBits(): boolean {
    return this.position + LONGEST_CODE_BITS > 8 * this.data.length;
  }

  get isAtEndOfLine(): boolean {
    return this.peek(END_OF_LINE_ZEROS) === 0;
  }

  bit(): number {
    const bit = this.peek(1);
    this.skip(1);
    return bit;
  }

  symbol({ lookup }: CodeBook): number {
    const entry = lookup[this.peek(LONGEST_CODE_BITS)];
    if (entry === 0) return NO_CODE;
    this.skip(entry & 15);
    return entry >> 4;
  }

  run(book: CodeBook): number {
    for (let length = 0; ;) {
      const symbol = this.symbol(book);
      if (symbol === NO_CODE) return NO_CODE;
      if (symbol < MAKE_UP_STEP) return length + symbol;
      length += (symbol - MAKE_UP_STEP + 1) * MAKE_UP_STEP;
    }
  }

  align(bits: number): void {
    this.position = Math.ceil(this.position / bits) * bits;
  }

  /** Moves past the next end-of-line code, and any fill or noise before it. */
  passEndOfLine(): void {
    while (!this.isAtEndOfLine) this.skip(1);
    while (this.bit() === 0);
  }
}

import { damaged } from '../codec';
import { addComment } from '../shared/comments';

export const HASH = 0x23;
export const [LINE_FEED, CARRIAGE_RETURN] = [0x0a, 0x0d];
const [SPACE, TAB, ZERO] = [0x20, 0x09, 0x30];

const isSpace = (byte: number): boolean =>
  byte === SPACE || (byte >= TAB && byte <= CARRIAGE_RETURN);

/** Reads the text of a PNM file: numbers and words, between white space and `#` comments. */
export class Scanner {
  readonly comments: string[] = [];

  constructor(
    readonly bytes: Buffer,
    public at: number,
  ) {}

  get isAtEnd(): boolean {
    return this.at >= this.bytes.length;
  }

  /** Stops at the line break. */
  restOfLine(): Buffer {
    const { bytes, at: start } = this;
    while (!this.isAtEnd && bytes[this.at] !== LINE_FEED && bytes[this.at] !== CARRIAGE_RETURN)
      this.at++;
    return bytes.subarray(start, this.at);
  }

  skipComment(): void {
    this.at += this.bytes[this.at + 1] === SPACE ? 2 : 1;
    addComment(this.comments, this.restOfLine());
  }

  /** Moves to the next number or word, and says whether there is one. */
  skipBlanks(): boolean {
    const { bytes } = this;
    while (this.at < bytes.length) {
      if (isSpace(bytes[this.at])) this.at++;
      else if (bytes[this.at] === HASH) this.skipComment();
      else return true;
    }
    return false;
  }

  word(): string {
    const start = this.at;
    while (!this.isAtEnd && !isSpace(this.bytes[this.at])) this.at++;
    return this.bytes.toString('latin1', start, this.at);
  }

  /** The next whole number. `what` completes "it ends before …". */
  number(what: string): number {
    this.expect(what);
    const { bytes } = this;
    let at = this.at;
    let value = 0;
    for (; at < bytes.length && bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++)
      value = value * 10 + bytes[at] - ZERO;
    if (at < bytes.length && !isSpace(bytes[at]) && bytes[at] !== HASH)
      throw this.unexpected('a whole number');
    this.at = at;
    return value;
  }

  /** The next 0 or 1, which need not be set apart from its neighbours. */
  bit(what: string): number {
    this.expect(what);
    const bit = this.bytes[this.at] - ZERO;
    if (bit !== 0 && bit !== 1) throw this.unexpected('0 or 1');
    this.at++;
    return bit;
  }

  private unexpected(expected: string): Error {
    const [got] = this.bytes.toString('utf8', this.at, this.at + 20).split(/[\t-\r ]/);
    return damaged('PNM', `expected ${expected} at byte ${this.at}, got ${JSON.stringify(got)}`);
  }

  private expect(what: string): void {
    if (!this.skipBlanks()) throw damaged('PNM', `it ends before ${what}`);
  }
}

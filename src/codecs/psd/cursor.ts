import { cutShort } from '../shared/cut-short';

/** Reads a section of a PSD file from its start, big-endian. */
export class Cursor {
  private at = 0;

  constructor(private readonly bytes: Buffer) {}

  get remaining(): number {
    return this.bytes.length - this.at;
  }

  take(length: number): Buffer {
    if (length > this.remaining) throw cutShort('PSD', 'section being read');
    return this.bytes.subarray(this.at, (this.at += length));
  }

  rest(): Buffer {
    return this.take(this.remaining);
  }

  /** Passes the padding after `length` bytes, which the last item of a section may lack. */
  pad(length: number, multiple: number): void {
    this.take(Math.min(-length & (multiple - 1), this.remaining));
  }

  unsigned(size: number): number {
    const bytes = this.take(size);
    return size === 8 ? Number(bytes.readBigUInt64BE()) : bytes.readUIntBE(0, size);
  }

  signed(size: number): number {
    return this.take(size).readIntBE(0, size);
  }

  key(): string {
    return this.take(4).toString('latin1');
  }

  /** Bytes that follow their own length. */
  section(lengthBytes = 4): Buffer {
    return this.take(this.unsigned(lengthBytes));
  }
}

/** Big-endian numbers of one size, for writing. */
export function numbers(size: number, ...values: number[]): Buffer {
  const bytes = Buffer.alloc(size * values.length);
  values.forEach((value, index) =>
    bytes.writeUIntBE(value < 0 ? value + 256 ** size : value, size * index, size),
  );
  return bytes;
}

/** Parts after their total length, padded to an even one. */
export function section(...parts: Buffer[]): Buffer {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  return Buffer.concat([numbers(4, length + (length % 2)), ...parts, Buffer.alloc(length % 2)]);
}

// Rows of samples narrower than a byte, as files and displays hold them, to and from a byte a sample.
import type { Size } from './pixel-image';

export interface BitRows extends Size {
  /** Bits a sample: 1, 2, 4 or 8. `width` counts samples, so it is three a pixel for RGB. */
  bits: number;
  /** From one packed row to the next. By default the fewest bytes that hold a row. */
  stride?: number;
  /** Where in a byte its first sample lies. By default in the most significant bits. */
  bitOrder?: 'msb' | 'lsb';
}

/** The bytes that hold `width` samples, rounded up to a multiple of `alignment`. */
export function packedRowBytes(width: number, bits: number, alignment = 1): number {
  return Math.ceil((width * bits) / (8 * alignment)) * alignment;
}

/** The fewest of 1, 2, 4 and 8 bits that tell `count` values apart. */
export function fewestBits(count: number): 1 | 2 | 4 | 8 {
  return count <= 2 ? 1 : count <= 4 ? 2 : count <= 16 ? 4 : 8;
}

/** XOR with this turns a sample's distance from the low end of its byte into its shift. */
function shiftFlip({ bits, bitOrder }: BitRows): number {
  return bitOrder === 'lsb' ? 0 : 8 - bits;
}

/** Gives each sample a byte, unscaled, with no padding. Samples past the end of `packed` are 0. */
export function unpackRows(
  packed: Uint8Array,
  rows: BitRows,
  samples: Buffer = Buffer.alloc(rows.width * rows.height),
): Buffer {
  const { width, height, bits, stride = packedRowBytes(width, bits) } = rows;
  const [mask, flip] = [2 ** bits - 1, shiftFlip(rows)];
  for (let y = 0, to = 0; y < height; y++) {
    for (let from = y * stride, end = to + width; to < end; from++) {
      const byte = from < packed.length ? packed[from] : 0;
      for (let bit = 0; bit < 8 && to < end; bit += bits)
        samples[to++] = (byte >> (bit ^ flip)) & mask;
    }
  }
  return samples;
}

/** Packs the low bits of each sample. Spare bits of a row's last byte are 0; later bytes are left. */
export function packRows(samples: Uint8Array, rows: BitRows, target?: Buffer): Buffer {
  const { width, height, bits, stride = packedRowBytes(width, bits) } = rows;
  const packed = target ?? Buffer.alloc(stride * height);
  const [mask, flip] = [2 ** bits - 1, shiftFlip(rows)];
  for (let y = 0, from = 0; y < height; y++) {
    for (let to = y * stride, end = from + width; from < end; to++) {
      let byte = 0;
      for (let bit = 0; bit < 8 && from < end; bit += bits)
        byte |= (samples[from++] & mask) << (bit ^ flip);
      packed[to] = byte;
    }
  }
  return packed;
}

// Samples of up to 8 bits, between a byte each and rows that are packed from the highest bit.
import { packRows, unpackRows } from '../../image/bit-rows';
import { copyBytes } from '../../image/copy';
import type { Size } from '../../image/pixel-image';

/** At 8 bits, `samples` itself. */
export function packSamples(samples: Buffer, { width, height }: Size, bits: number): Buffer {
  return bits === 8 ? samples : packRows(samples, { width, height, bits });
}

/** From 8 bits, `rows` itself. */
export function unpackSamples(rows: Buffer, { width, height }: Size, bits: number): Buffer {
  return bits >= 8 ? rows : unpackRows(rows, { width, height, bits });
}

/** Swaps 0 and 1, in place. */
export function invertBits(samples: Buffer): Buffer {
  for (let i = 0; i < samples.length; i++) samples[i] ^= 1;
  return samples;
}

/** `bilevel` samples as rows in which a set bit is black. */
export function packInk(samples: Buffer, size: Size): Buffer {
  return packSamples(invertBits(copyBytes(samples)), size, 1);
}

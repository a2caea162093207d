// Uncompressed rows to samples. Up to 16 bits they keep their values; wider ones are scaled to 16 bits.
import { packedRowBytes, unpackRows } from '../../image/bit-rows';
import { aligned } from '../../image/copy';
import { roundSample, viewSamples, type Samples } from '../../image/pixel-image';
import { unsupported } from '../codec';
import type { Page } from './page';
import { Photometric, SampleFormat } from './tags';

/** It may change `raw`. */
type SampleReader = (raw: Buffer, rows: number) => Samples;

/** The 16- and 24-bit floats, which have IEEE 754's layout. */
function smallFloat(value: number, exponentBits: number, fractionBits: number): number {
  const fraction = (value & ((1 << fractionBits) - 1)) / (1 << fractionBits);
  const exponent = (value >> fractionBits) & ((1 << exponentBits) - 1);
  const bias = (1 << (exponentBits - 1)) - 1;
  const size = (exponent === 0 ? 2 * fraction : 1 + fraction) * 2 ** (exponent - bias);
  return value >> (exponentBits + fractionBits) ? -size : size;
}

function floatReader({ bits, directory }: Page, little: boolean): SampleReader {
  const readers: Record<number, ((raw: Buffer, at: number) => number) | undefined> = {
    16: (raw, at) => smallFloat(little ? raw.readUInt16LE(at) : raw.readUInt16BE(at), 5, 10),
    24: (raw, at) => smallFloat(little ? raw.readUIntLE(at, 3) : raw.readUIntBE(at, 3), 7, 16),
    32: (raw, at) => (little ? raw.readFloatLE(at) : raw.readFloatBE(at)),
    64: (raw, at) => (little ? raw.readDoubleLE(at) : raw.readDoubleBE(at)),
  };
  const read = readers[bits];
  if (!read) throw unsupported(`TIFF with ${bits}-bit floating-point samples`);
  const black = Math.min(0, directory.number('sMinSampleValue') ?? 0);
  const scale = 65535 / (Math.max(1, directory.number('sMaxSampleValue') ?? 1) - black);
  const size = bits / 8;
  return (raw) => {
    const samples = new Uint16Array(raw.length / size);
    for (let i = 0; i < samples.length; i++)
      samples[i] = roundSample((read(raw, i * size) - black) * scale, 65535);
    return samples;
  };
}

/**
 * 24, 32 and 64 bits, in the file's byte order. TIFF 6.0 would pack 24 bits from the highest in any
 * file, but libtiff swaps them like the others. The highest three bytes settle the rounding.
 */
function wideReader(size: number, little: boolean): SampleReader {
  return (raw) => {
    const samples = new Uint16Array(raw.length / size);
    for (let i = 0, at = 0; i < samples.length; i++, at += size) {
      const high = little ? raw.readUIntLE(at + size - 3, 3) : raw.readUIntBE(at, 3);
      samples[i] = (high * 65535) / 0xffffff + 0.5;
    }
    return samples;
  };
}

/** Samples that straddle bytes run from the highest bit down, in either byte order. */
function packedReader(bits: number, rowSamples: number): SampleReader {
  const rowBytes = packedRowBytes(rowSamples, bits);
  const scale = bits > 16 ? 65535 / (2 ** bits - 1) : 1;
  const range = 2 ** bits;
  return (raw, rows) => {
    const samples = new (bits > 8 ? Uint16Array : Uint8Array)(rowSamples * rows);
    for (let y = 0, to = 0; y < rows; y++) {
      for (let x = 0, from = y * rowBytes, held = 0, heldRange = 1; x < rowSamples; x++) {
        for (; heldRange < range; heldRange *= 256) held = held * 256 + raw[from++];
        heldRange /= range;
        const value = Math.floor(held / heldRange);
        held -= value * heldRange;
        samples[to++] = value * scale + 0.5;
      }
    }
    return samples;
  };
}

function unsignedReader(bits: number, rowSamples: number, little: boolean): SampleReader {
  if (bits === 8) return (raw) => viewSamples(raw, 1);
  if (bits === 16) return (raw) => viewSamples(aligned(little ? raw : raw.swap16(), 2), 2);
  if (8 % bits === 0)
    return (raw, height) => viewSamples(unpackRows(raw, { width: rowSamples, height, bits }), 1);
  if (bits === 24 || bits === 32 || bits === 64) return wideReader(bits / 8, little);
  if (bits >= 1 && bits < 32) return packedReader(bits, rowSamples);
  throw unsupported(`TIFF with ${bits}-bit samples`);
}

export function sampleReader(page: Page, rowSamples: number, little: boolean): SampleReader {
  const { bits, sampleFormat } = page;
  if (sampleFormat === SampleFormat.float) return floatReader(page, little);
  if (sampleFormat > SampleFormat.unspecified) throw unsupported('TIFF with complex samples');
  const read = unsignedReader(bits, rowSamples, little);
  if (sampleFormat !== SampleFormat.signed || page.photometric === Photometric.cieLab) return read;
  // Flipping the sign bit moves zero to the middle of the range.
  const signBit = 1 << (bits - 1);
  if (bits <= 16) return (raw, rows) => read(raw, rows).map((sample) => sample ^ signBit);
  if (bits % 8 !== 0) throw unsupported(`TIFF with signed ${bits}-bit samples`);
  const size = bits / 8;
  return (raw, rows) => {
    for (let at = little ? size - 1 : 0; at < raw.length; at += size) raw[at] ^= 0x80;
    return read(raw, rows);
  };
}

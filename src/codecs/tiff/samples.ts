// Uncompressed rows to samples. They keep their values, except that odd depths above 16 bits are scaled to 16.
import { packedRowBytes, unpackRows } from '../../image/bit-rows';
import { aligned } from '../../image/copy';
import { viewSamples, type Samples } from '../../image/pixel-image';
import { unsupported } from '../codec';
import { arrayTypeOf, isMeasured, type Measurements } from './measurements';
import type { Page } from './page';
import { SampleFormat } from './tags';

/** It may change `raw`. */
type SampleReader = (raw: Buffer, rows: number) => Samples | Measurements;

/** The 16- and 24-bit floats, which have IEEE 754's layout. */
function smallFloat(value: number, exponentBits: number, fractionBits: number): number {
  const fraction = (value & ((1 << fractionBits) - 1)) / (1 << fractionBits);
  const exponent = (value >> fractionBits) & ((1 << exponentBits) - 1);
  const bias = (1 << (exponentBits - 1)) - 1;
  if (exponent === 2 * bias + 1 && fraction > 0) return NaN;
  const finite = (exponent === 0 ? 2 * fraction : 1 + fraction) * 2 ** (exponent - bias);
  const size = exponent === 2 * bias + 1 ? Infinity : finite;
  return value >> (exponentBits + fractionBits) ? -size : size;
}

type NumberReader = (raw: Buffer, at: number) => number;

function floatReader(bits: number, little: boolean): NumberReader {
  const readers: Record<number, NumberReader | undefined> = {
    16: (raw, at) => smallFloat(little ? raw.readUInt16LE(at) : raw.readUInt16BE(at), 5, 10),
    24: (raw, at) => smallFloat(little ? raw.readUIntLE(at, 3) : raw.readUIntBE(at, 3), 7, 16),
    32: (raw, at) => (little ? raw.readFloatLE(at) : raw.readFloatBE(at)),
    64: (raw, at) => (little ? raw.readDoubleLE(at) : raw.readDoubleBE(at)),
  };
  const read = readers[bits];
  if (!read) throw unsupported(`TIFF with ${bits}-bit floating-point samples`);
  return read;
}

/**
 * In the file's byte order. TIFF 6.0 would pack 24 bits from the highest in any file, but libtiff
 * swaps them like the others.
 */
function integerReader(bits: number, isSigned: boolean, little: boolean): NumberReader {
  const order = little ? 'LE' : 'BE';
  if (bits === 64) {
    const method = `readBig${isSigned ? 'Int' : 'UInt'}64${order}` as const;
    return (raw, at) => Number(raw[method](at));
  }
  if (bits % 8 !== 0 || bits > 32)
    throw unsupported(`TIFF with ${isSigned ? 'signed ' : ''}${bits}-bit samples`);
  const method = `read${isSigned ? 'Int' : 'UInt'}${order}` as const;
  return (raw, at) => raw[method](at, bits / 8);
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
  if (bits >= 1 && bits < 32) return packedReader(bits, rowSamples);
  throw unsupported(`TIFF with ${bits}-bit samples`);
}

export function sampleReader(page: Page, rowSamples: number, little: boolean): SampleReader {
  const { bits, sampleFormat } = page;
  if (sampleFormat > SampleFormat.unspecified) throw unsupported('TIFF with complex samples');
  if (!isMeasured(page)) return unsignedReader(bits, rowSamples, little);
  const Values = arrayTypeOf(page);
  if (sampleFormat === SampleFormat.signed && bits <= 16) {
    const read = unsignedReader(bits, rowSamples, little);
    const spareBits = 32 - bits;
    return (raw, rows) =>
      new Values(read(raw, rows)).map((value) => (value << spareBits) >> spareBits);
  }
  const read =
    sampleFormat === SampleFormat.float
      ? floatReader(bits, little)
      : integerReader(bits, sampleFormat === SampleFormat.signed, little);
  const size = bits / 8;
  return (raw) => {
    const values = new Values(raw.length / size);
    for (let i = 0; i < values.length; i++) values[i] = read(raw, i * size);
    return values;
  };
}

// A Bayer frame's samples of more than 8 bits, in the layouts of Video4Linux and libcamera.
import { PixelwireError } from '../../../../errors';
import type { BayerBits, RawFrame } from './layout';

interface Packing {
  bits: number;
  /** A packed group is the high byte of each sample, then all their low bits from the lowest up. */
  groupSamples: number;
  groupBytes: number;
}

function packingOf(name: BayerBits): Packing {
  const bits = parseInt(name);
  if (!name.endsWith('packed')) return { bits, groupSamples: 1, groupBytes: Math.ceil(bits / 8) };
  const groupSamples = bits === 12 ? 2 : 4;
  return { bits, groupSamples, groupBytes: (groupSamples * bits) / 8 };
}

export function bayerRowBytes(width: number, name: BayerBits): number {
  const { groupSamples, groupBytes } = packingOf(name);
  return Math.ceil(width / groupSamples) * groupBytes;
}

function unpackRow(bytes: Buffer, start: number, packing: Packing, row: Uint16Array): void {
  const { bits, groupSamples, groupBytes } = packing;
  const lowBits = bits - 8;
  const lowMask = (1 << lowBits) - 1;
  for (let x = 0, at = start; x < row.length; at += groupBytes) {
    let lows = 0;
    for (let i = groupBytes - 1; i >= groupSamples; i--) lows = (lows << 8) | bytes[at + i];
    for (let i = 0; i < groupSamples && x < row.length; i++, lows >>= lowBits)
      row[x++] = (bytes[at + i] << lowBits) | (lows & lowMask);
  }
}

/** The samples scaled to 16 bits, in rows with no padding. */
export function readDeepSamples(frame: RawFrame): Uint16Array {
  const { bytes, width, height, stride, bayerBits } = frame;
  const packing = packingOf(bayerBits);
  const { bits } = packing;
  const samples = new Uint16Array(width * height);
  for (let y = 0; y < height; y++) {
    const row = samples.subarray(y * width, (y + 1) * width);
    if (packing.groupSamples > 1) unpackRow(bytes, y * stride, packing, row);
    else
      for (let x = 0, at = y * stride; x < width; x++, at += 2)
        row[x] = bytes[at] | (bytes[at + 1] << 8);
  }
  for (let i = 0; i < samples.length; i++) {
    const sample = samples[i];
    if (sample >> bits) {
      throw new PixelwireError(
        'PW_INPUT',
        `a ${bits}-bit sample must be at most ${2 ** bits - 1}, got ${sample}. If the camera puts its bits at the top of each two bytes, as a Raspberry Pi 5 does, set bayerBits to 16`,
      );
    }
    // The top bits fill the low ones, so that full scale is 65535.
    samples[i] = (sample << (16 - bits)) | (sample >> (2 * bits - 16));
  }
  return samples;
}

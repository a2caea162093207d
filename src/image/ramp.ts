import type { Samples } from './pixel-image';

/** `(gain × v + bias) >> 16`, held between two bounds. */
export interface Ramp {
  gain: number;
  bias: number;
  lowest: number;
  highest: number;
}

const ONE = 2 ** 16;
/** Keeps every sum within 32 bits. */
const MAX_GAIN = 64 * ONE;

/**
 * The ramp that gives exactly this table of 256 bytes, if there is one. For a given gain, each entry
 * bounds the bias from below and above. Where two entries clash, their order tells which way the
 * gain must move, so a bisection finds it.
 */
export function fitRamp(table: Samples): Ramp | undefined {
  const lowest = Math.min(table[0], table[255]);
  const highest = Math.max(table[0], table[255]);
  if (table.some((entry) => entry < lowest || entry > highest)) return undefined;
  if (lowest === highest) return { gain: 0, bias: 0, lowest, highest };
  for (let from = -MAX_GAIN, to = MAX_GAIN; from <= to;) {
    const gain = (from + to) >> 1;
    let [least, leastAt, most, mostAt] = [-Infinity, 0, Infinity, 0];
    for (let v = 0; v < 256; v++) {
      const bias = table[v] * ONE - gain * v;
      if (table[v] > lowest && bias > least) {
        least = bias;
        leastAt = v;
      }
      if (table[v] < highest && bias + ONE - 1 < most) {
        most = bias + ONE - 1;
        mostAt = v;
      }
    }
    if (least <= most) return { gain, bias: least, lowest, highest };
    if (leastAt > mostAt) from = gain + 1;
    else to = gain - 1;
  }
  return undefined;
}

/** The ramps of three channels, laid out for the `rampBytes` kernel. */
export function packRamps(ramps: readonly Ramp[]): Buffer {
  const packed = Buffer.alloc(4 * 48);
  for (let lane = 0; lane < 12; lane++) {
    packed.writeInt32LE(ramps[lane % 3].gain, 4 * lane);
    packed.writeInt32LE(ramps[lane % 3].bias, 48 + 4 * lane);
  }
  for (let lane = 0; lane < 48; lane++) {
    packed[96 + lane] = ramps[lane % 3].lowest;
    packed[144 + lane] = ramps[lane % 3].highest;
  }
  return packed;
}

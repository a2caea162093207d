import type { Simd } from '../kernels/simd';
import { kernelLayoutOf, type LinearPass } from './averaging';
import { magnitudeOf, tapsOf, type Kernel, type Tap } from './kernel';
import type { Neighborhood } from './neighborhood';
import { eachSimdRow } from './simd-tiles';
import { planTiles } from './tiles';

const Q15 = 2 ** 15;
/** The bounds within which `convolveWhole` is exact, as its source explains. */
const MAX_WHOLE_SUM = 2 ** 24;
const MAX_WHOLE_SPAN = 2 ** 19;
/** Weighted pixels take several times the room of samples. */
const WEIGHTED_TILE = { width: 1024, height: 12 };

/**
 * Whether a rounded 15-bit reciprocal gives every quotient. With an odd divisor they lie at least
 * 1 / (2 divisor) from a tie, which leaves that much room for error; an even one leaves none.
 */
function hasGoodReciprocal(divisor: number, largestSum: number): boolean {
  const error = Math.abs(Math.round(Q15 / divisor) * divisor - Q15);
  return error === 0 || (divisor % 2 !== 0 && error * largestSum < Q15 / 2);
}

/** The quickest kernel that gives the exact result on 8-bit samples. */
export function simdMethodFor({ matrix, divisor, bias }: Kernel): 'small' | 'whole' | 'doubles' {
  const weights = matrix.flat();
  const isShort = (value: number): boolean => Number.isInteger(value) && Math.abs(value) < Q15;
  if (![divisor, bias, ...weights].every(isShort)) return 'doubles';
  const largestSum = 255 * magnitudeOf(weights);
  if (largestSum < Q15 && hasGoodReciprocal(divisor, largestSum)) return 'small';
  const span = Math.abs(divisor) * (256 + Math.abs(bias));
  return largestSum <= MAX_WHOLE_SUM && span <= MAX_WHOLE_SPAN ? 'whole' : 'doubles';
}

/** The table that `convolveWhole` reads. An odd tap out is paired with a weight of 0. */
function pairTable(taps: Tap[]): Int32Array {
  const table = new Int32Array(8 * Math.ceil(taps.length / 2));
  const weights = new Int16Array(table.buffer);
  taps.forEach(({ offset, weight }, i) => {
    const [pair, side] = [i >> 1, i & 1];
    for (let lane = side; lane < 8; lane += 2) weights[16 * pair + lane] = weight;
    table[8 * pair + 4 + side] = offset;
  });
  return table;
}

export function convolveSimd(
  simd: Simd,
  pass: LinearPass,
  neighborhood: Neighborhood,
  kernel: Kernel,
): void {
  const tiles = planTiles(pass.source, neighborhood, pass.alpha && WEIGHTED_TILE);
  const { divisor, bias } = kernel;
  const { channels, size } = kernelLayoutOf(pass);
  const taps = tapsOf(kernel, (tiles.width + neighborhood.areaWidth - 1) * channels, channels);
  const convolveRows = (name: string, ...settings: number[]): void =>
    eachSimdRow(simd, pass, tiles, (window, results) =>
      simd.call(name, window, results, tiles.width * channels, ...settings),
    );

  const method = size === 1 ? simdMethodFor(kernel) : 'doubles';
  if (method === 'small') {
    const table = simd.put(Int32Array.from(taps.flatMap(({ offset, weight }) => [offset, weight])));
    const reciprocal = divisor === 1 ? 0 : Math.round(Q15 / divisor);
    convolveRows('convolveSmall', table, taps.length, reciprocal, bias);
  } else if (method === 'whole') {
    const pairs = simd.put(pairTable(taps));
    convolveRows('convolveWhole', pairs, Math.ceil(taps.length / 2), divisor, bias);
  } else {
    const weights = simd.put(Float64Array.from(taps, ({ weight }) => weight));
    const offsets = simd.put(Int32Array.from(taps, ({ offset }) => offset * size));
    convolveRows('convolveDoubles', size, weights, offsets, taps.length, divisor, bias);
  }
}

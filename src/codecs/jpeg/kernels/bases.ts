// The weights that take a block's frequencies to 1, 2, 4 or 8 samples, as `jpeg-inverse-dct.ts` reads them.
import { cosine, ONE } from '../dct';

const FREQUENCY_PAIRS = [0, 2, 4, 6, 1, 3, 5, 7];

/**
 * For each frequency, its weights in the first four of eight samples. They are rounded as the
 * factors of Loeffler, Ligtenberg and Moschytz multiply out, so that pixels equal libjpeg's.
 */
const FULL_SIZE = [
  [8192, 8192, 8192, 8192],
  [11363, 9633, 6437, 2260],
  [10703, 4433, -4433, -10703],
  [9633, -2259, -11362, -6436],
  [8192, -8192, -8192, 8192],
  [6437, -11362, 2261, 9633],
  [4433, -10704, 10704, -4433],
  [2260, -6436, 9633, -11363],
];

function pack(weight: (frequency: number, n: number) => number): Int16Array {
  return new Int16Array(32).map((_, i) =>
    Math.round(weight(FREQUENCY_PAIRS[2 * (i >> 3) + (i & 1)], (i >> 1) & 3)),
  );
}

const FULL_BASIS = pack((frequency, n) => FULL_SIZE[frequency][n]);

/**
 * Fewer samples take only the frequencies that they can hold. A component `isSmoothed` if a full
 * decode would stretch it to twice its size, which softens it: its frequencies are damped alike.
 */
export function inverseBasis(size: number, isSmoothed: boolean): Int16Array {
  if (size === 8 && !isSmoothed) return FULL_BASIS;
  const gain = (f: number): number => (isSmoothed ? Math.cos((f * Math.PI) / 32) ** 3 : 1);
  return pack((f, n) => (f < size ? ONE * gain(f) * cosine(f, n, size) : 0));
}

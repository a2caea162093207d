// The matrices of ordered dithering: the order in which a cell's pixels turn white.
import { matrix } from '../../../../params';

export type Ranks = number[][];

export const customRanks = matrix({
  integer: true,
  min: 0,
  max: 2 ** 31 - 1,
  label: 'Your pattern',
  help: 'Rows of whole numbers from 0, which are repeated over the image. As the image gets lighter, the places with low numbers turn light first.',
});

function mapRanks(ranks: Ranks, change: (rank: number) => number): Ranks {
  return ranks.map((row) => row.map(change));
}

function joinBlocks(blocks: Ranks[][]): Ranks {
  return blocks.flatMap(([left, right]) => left.map((row, y) => [...row, ...right[y]]));
}

function bayer(base: Ranks, side: number): Ranks {
  if (side === 2) return base;
  const half = bayer(base, side / 2);
  return joinBlocks(
    base.map((row) => row.map((corner) => mapRanks(half, (rank) => 4 * rank + corner))),
  );
}

function parseRanks(text: string): Ranks {
  return text.split('/').map((row) => row.trim().split(' ').map(Number));
}

export const BAYER = {
  'bayer-4': () => bayer(parseRanks('0 2 / 3 1'), 4),
  'bayer-16': () => bayer(parseRanks('0 3 / 2 1'), 16),
};

/** Dark and light dots in turn, which makes a screen at 45 degrees. */
function checkered(text: string): Ranks {
  const dark = parseRanks(text);
  const light = mapRanks(dark, (rank) => 2 * dark.length ** 2 - 1 - rank);
  return joinBlocks([
    [dark, light],
    [light, dark],
  ]);
}

/** Ranks a cell's pixels by rising value, ties in reading order. */
function spot(width: number, height: number, valueAt: (x: number, y: number) => number): Ranks {
  // Pixel centres in −1..1, times width × height: whole numbers, so that ties are exact.
  const values = Float64Array.from({ length: width * height }, (_, i) =>
    valueAt(
      (2 * (i % width) + 1 - width) * height,
      (2 * Math.floor(i / width) + 1 - height) * width,
    ),
  );
  const order = [...values.keys()].sort((a, b) => values[a] - values[b]);
  const ranks = Array.from({ length: height }, () => Array<number>(width).fill(0));
  order.forEach((i, rank) => (ranks[Math.floor(i / width)][i % width] = rank));
  return ranks;
}

export const CLUSTERED = {
  'order-3': () => checkered('9 11 10 / 12 17 16 / 13 14 15'),
  'order-4': () => checkered('18 20 19 16 / 27 28 29 22 / 26 31 30 21 / 23 25 24 17'),
  'order-8': () =>
    checkered(`64 69 77 87 86 76 68 67 / 70 94 100 109 108 99 93 75 /
      78 101 114 116 115 112 98 83 / 88 110 123 124 125 118 107 85 /
      89 111 122 127 126 117 106 84 / 79 102 119 121 120 113 97 82 /
      71 95 103 104 105 96 92 74 / 65 72 80 90 91 81 73 66`),
  round: (width: number, height: number) => spot(width, height, (x, y) => -x * x - y * y),
  diamond: (width: number, height: number) =>
    spot(width, height, (x, y) => Math.abs(x) + Math.abs(y)),
  line: (width: number, height: number) => spot(width, height, (_, y) => Math.abs(y)),
};

/** A 4×4 dot, as the first value of a custom matrix. */
export const SAMPLE_RANKS = '12 5 6 13 / 4 0 1 7 / 11 3 2 8 / 15 10 9 14';

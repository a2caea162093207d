// The example tables of ITU-T T.81, annex K. Motion-JPEG frames leave out the Huffman tables and mean these.
import { LONGEST_CODE_BITS, type HuffmanTable } from './frame';

const DC_SYMBOLS = '000102030405060708090a0b';

/** The two AC symbols that have no value. */
export const END_OF_BLOCK = 0;
export const SIXTEEN_ZEROS = 0xf0;

export interface TablePair {
  dc: HuffmanTable;
  ac: HuffmanTable;
}

/** The symbols with 16-bit codes follow in rising order: every run and size that is left. */
function acTable(counts: string, shortSymbols: string): HuffmanTable {
  const listed = Buffer.from(shortSymbols, 'hex');
  const all = Array.from({ length: 160 }, (_, i) => 16 * Math.floor(i / 10) + (i % 10) + 1);
  const rest = all.filter((symbol) => !listed.includes(symbol));
  return Buffer.concat([Buffer.from(counts, 'hex'), listed, Buffer.from(rest)]);
}

let huffmanTables: TablePair[] | undefined;

/** For luma, then for chroma. */
export function standardHuffmanTables(): TablePair[] {
  return (huffmanTables ??= [
    {
      dc: Buffer.from(`00010501010101010100000000000000${DC_SYMBOLS}`, 'hex'),
      ac: acTable(
        '0002010303020403050504040000017d',
        '01020300041105122131410613516107227114328191a1082342b1c11552d1f02433627282',
      ),
    },
    {
      dc: Buffer.from(`00030101010101010101010000000000${DC_SYMBOLS}`, 'hex'),
      ac: acTable(
        '00020102040403040705040400010277',
        '000102031104052131061241510761711322328108144291a1b1c109233352f0156272d10a162434e125f1',
      ),
    },
  ]);
}

/** Calls `visit` with the code of each symbol: they count up, and double as they grow longer. */
export function forEachCode(
  table: HuffmanTable,
  visit: (symbol: number, code: number, length: number) => void,
): void {
  for (
    let length = 1, code = 0, at = LONGEST_CODE_BITS;
    length <= LONGEST_CODE_BITS;
    length++, code *= 2
  ) {
    for (let i = 0; i < table[length - 1]; i++) visit(table[at++], code++, length);
  }
}

/** Where in a block, row by row, each coefficient of the zigzag order lies. */
// prettier-ignore
const ZIGZAG = Uint8Array.of(
   0,  1,  8, 16,  9,  2,  3, 10, 17, 24, 32, 25, 18, 11,  4,  5,
  12, 19, 26, 33, 40, 48, 41, 34, 27, 20, 13,  6,  7, 14, 21, 28,
  35, 42, 49, 56, 57, 50, 43, 36, 29, 22, 15, 23, 30, 37, 44, 51,
  58, 59, 52, 45, 38, 31, 39, 46, 53, 60, 61, 54, 47, 55, 62, 63,
);

/** The same for a block in memory, whose rows have their even columns first. */
export const BLOCK_ORDER = ZIGZAG.map(
  (place) => (place & 56) + 4 * (place & 1) + ((place & 7) >> 1),
);

// prettier-ignore
const LUMA_STEPS = [
  16, 11, 10, 16,  24,  40,  51,  61,
  12, 12, 14, 19,  26,  58,  60,  55,
  14, 13, 16, 24,  40,  57,  69,  56,
  14, 17, 22, 29,  51,  87,  80,  62,
  18, 22, 37, 56,  68, 109, 103,  77,
  24, 35, 55, 64,  81, 104, 113,  92,
  49, 64, 78, 87, 103, 121, 120, 101,
  72, 92, 95, 98, 112, 100, 103,  99,
];

// prettier-ignore
const CHROMA_STEPS = [
  17, 18, 24, 47, 99, 99, 99, 99,
  18, 21, 26, 66, 99, 99, 99, 99,
  24, 26, 56, 99, 99, 99, 99, 99,
  47, 66, 99, 99, 99, 99, 99, 99,
  99, 99, 99, 99, 99, 99, 99, 99,
  99, 99, 99, 99, 99, 99, 99, 99,
  99, 99, 99, 99, 99, 99, 99, 99,
  99, 99, 99, 99, 99, 99, 99, 99,
];

/** For luma, then for chroma, in zigzag order. Scaled as libjpeg does, so that a quality means the same as in other programs. */
export function quantizationTables(quality: number): Buffer[] {
  const percent = quality < 50 ? Math.floor(5000 / quality) : 200 - 2 * quality;
  const scale = (step: number): number =>
    Math.min(255, Math.max(1, Math.round((step * percent) / 100)));
  return [LUMA_STEPS, CHROMA_STEPS].map((steps) =>
    Buffer.from(ZIGZAG.map((place) => scale(steps[place]))),
  );
}

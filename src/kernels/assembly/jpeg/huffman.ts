// Huffman decoding (ITU-T T.81, F.2.2). A code and the value after it are resolved together, to
// an entry: the value << 16 | the run of zeros before it << 8 | the bits that both take.
import { dropInterval } from './bits';

/** Added to the run of a symbol that ends the block, which then leads past the last coefficient. */
export const ENDS_BLOCK: u32 = 64;

const LOOKUP_BITS: u32 = 10;
const LONGEST_CODE: u32 = 16;
// A table starts with an entry for each value of the next LOOKUP_BITS. Where those do not hold
// both code and value, the entry takes no bits, and has the code's least length as its run.
/** For each length, an i32: the first 16 bits that start with no code of this length or less. */
const LIMITS = 4 << LOOKUP_BITS;
/** For each length, an i32: from a code to the index of its symbol. */
const OFFSETS = LIMITS + 4 * (LONGEST_CODE + 2);
const SYMBOLS = OFFSETS + 4 * (LONGEST_CODE + 2);
export const TABLE_BYTES: usize = SYMBOLS + 256;

export function bitsOf(entry: i32): u64 {
  return (entry & 255) as u32 as u64;
}

export function runOf(entry: i32): u32 {
  return (entry >> 8) & 255;
}

export function valueOf(entry: i32): i32 {
  return entry >> 16;
}

/** One more than the longest, if these bits start with no code. */
function codeLength(table: usize, bits: u64, atLeast: u32): u32 {
  let length = atLeast;
  while (((bits >> 48) as u32) >= load<u32>(table + 4 * length, LIMITS)) length++;
  return length;
}

function entryOf(table: usize, bits: u64, length: u32): i32 {
  const index = ((bits >> (64 - length)) as u32) + load<u32>(table + 4 * length, OFFSETS);
  const symbol = load<u8>(table + (index & 255), SYMBOLS) as i32;
  const size = symbol & 15;
  const run = (symbol >> 4) + (size === 0 && symbol !== 0xf0 ? ENDS_BLOCK : 0);
  const rest = ((bits << length) >> 32) as i32;
  // A value that starts with 0 is negative, and has its bits inverted.
  const sign = ~rest >> 31;
  const magnitude = ((rest ^ sign) >>> 1) >>> (31 - size);
  return (((magnitude ^ sign) - sign) << 16) | (run << 8) | (length + size);
}

/** `definition` is a count for each length, then the symbols. False if it has more codes than can be. */
export function prepareTable(definition: usize, table: usize): bool {
  let code = 0;
  let symbols = 0;
  for (let length: u32 = 1; length <= LONGEST_CODE; length++) {
    const count = load<u8>(definition + length - 1) as i32;
    store<i32>(table + 4 * length, symbols - code, OFFSETS);
    symbols += count;
    code += count;
    if (code > 1 << (length as i32) || symbols > 256) return false;
    store<i32>(table + 4 * length, code << (LONGEST_CODE - length), LIMITS);
    code *= 2;
  }
  store<u32>(table + 4 * (LONGEST_CODE + 1), u32.MAX_VALUE, LIMITS);
  memory.copy(table + SYMBOLS, definition + LONGEST_CODE, symbols);

  for (let start: u32 = 0, length: u32 = 1; start < 1 << LOOKUP_BITS; start++) {
    const bits = (start as u64) << (64 - LOOKUP_BITS);
    length = inline.always(codeLength(table, bits, length));
    const entry = length > LOOKUP_BITS ? 255 : inline.always(entryOf(table, bits, length));
    store<i32>(table + 4 * start, ((entry & 255) as u32) <= LOOKUP_BITS ? entry : length << 8);
  }
  return true;
}

/**
 * The entry for the code that `bits` start with. `early` starts with the same LOOKUP_BITS: a
 * caller that has them sooner than `bits` need not wait. Bits that are no code drop the interval.
 */
export function decode(table: usize, early: u64, bits: u64): i32 {
  const entry = load<i32>(table + (((early >> (64 - LOOKUP_BITS)) as usize) << 2));
  if ((entry & 255) !== 0) return entry;
  const length = inline.always(codeLength(table, bits, entry >> 8));
  if (length <= LONGEST_CODE) return inline.always(entryOf(table, bits, length));
  inline.always(dropInterval());
  return ENDS_BLOCK << 8;
}

// From coefficients to a JPEG scan's data, a row of MCUs at a time (ITU-T T.81, F.1.2 and G.1.2.2).
// `codecs/jpeg/plain/entropy.ts` is the plain form.
//
// A table has a u32 for each symbol, its code << 8 | the code's length; then a u32 for each that
// counts its uses. WebAssembly cannot swap bytes, so bytes are written downwards and turned round later.
import {
  AC_TABLE,
  bandOf,
  blockOf,
  bytesBeforeFf,
  coefficientAt,
  COLUMNS,
  DC_TABLE,
  MEMBER_BYTES,
  ORDER,
  PREDICTOR,
  resetPredictors,
  reverseBytes,
  ROWS,
} from './jpeg/blocks';

const COUNTS = 4 * 256;
const SIXTEEN_ZEROS = 0xf0;
/** For each row of a block, and each set of its places: the same set as a u64 in zigzag order. */
const ZIGZAG_SETS = memory.data(8 * 256 * 8, 8);

let members: usize = 0;
let membersEnd: usize = 0;
let top: usize = 0;
let cursor: usize = 0;
/** Its lowest `pendingBits` do not fill a byte yet. */
let pending: u64 = 0;
let pendingBits: u32 = 0;
/** Blocks that ended in zeros, and have no code for that yet. */
let endedBlocks: u32 = 0;

function prepareZigzagSets(): void {
  for (let k: u32 = 0; k < 64; k++) {
    const place = (coefficientAt(0, k) as u32) >> 1;
    for (let set: u32 = 0; set < 256; set++) {
      const address = ZIGZAG_SETS + 8 * (256 * (place >> 3) + set);
      store<u64>(address, load<u64>(address) | ((((set >> (place & 7)) & 1) as u64) << k));
    }
  }
}

/** `scratch` holds the data of a row of MCUs. */
export function jpegStartWriting(
  order: usize,
  memberList: usize,
  memberCount: u32,
  scratch: usize,
  scratchBytes: usize,
): void {
  memory.copy(ORDER, order, 64);
  if (load<u64>(ZIGZAG_SETS, 8) === 0) prepareZigzagSets();
  members = memberList;
  membersEnd = memberList + memberCount * MEMBER_BYTES;
  resetPredictors(members, membersEnd);
  top = cursor = scratch + scratchBytes;
  pendingBits = endedBlocks = 0;
}

function put(bits: u32, count: u32): void {
  const held = (pending << count) | bits;
  const heldBits = pendingBits + count;
  store<u64>(cursor - 8, held << (64 - heldBits));
  cursor -= heldBits >> 3;
  pending = held;
  pendingBits = heldBits & 7;
}

/** A symbol's code, and `size` more bits. */
function putSymbol(table: usize, symbol: u32, bits: u32, size: u32): void {
  const entry = table + 4 * symbol;
  const code = load<u32>(entry);
  store<u32>(entry, load<u32>(entry, COUNTS) + 1, COUNTS);
  inline.always(put(((code >> 8) << size) | (bits & ((1 << size) - 1)), (code & 255) + size));
}

function putValue(table: usize, run: u32, value: i32): void {
  const sign = value >> 31;
  const size = 32 - clz((value + sign) ^ sign);
  inline.always(putSymbol(table, 16 * run + size, value + sign, size));
}

function putEndedBlocks(table: usize): void {
  const size = 31 - clz(endedBlocks);
  inline.always(putSymbol(table, 16 * size, endedBlocks, size));
  endedBlocks = 0;
}

function nonzeroInTwoRows(block: usize, row: usize): u64 {
  const bytes = i8x16.narrow_i16x8_s(v128.load(block + 16 * row), v128.load(block + 16 * row, 16));
  const places = i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(0))) ^ 0xffff;
  const sets = ZIGZAG_SETS + 2048 * row;
  return load<u64>(sets + 8 * (places & 255)) | load<u64>(sets + 8 * (places >> 8), 2048);
}

function nonzeroIn(block: usize): u64 {
  return (
    inline.always(nonzeroInTwoRows(block, 0)) |
    inline.always(nonzeroInTwoRows(block, 2)) |
    inline.always(nonzeroInTwoRows(block, 4)) |
    inline.always(nonzeroInTwoRows(block, 6))
  );
}

/** Gives the coefficient after the last one that it wrote. */
function putCoefficients(table: usize, block: usize, nonzero: u64, first: u32): u32 {
  let next = first;
  for (let left = nonzero; left !== 0; left &= left - 1) {
    const k = ctz(left) as u32;
    let run = k - next;
    for (; run > 15; run -= 16) inline.always(putSymbol(table, SIXTEEN_ZEROS, 0, 0));
    inline.always(putValue(table, run, load<i16>(coefficientAt(block, k))));
    next = k + 1;
  }
  return next;
}

/** One code may end up to `longestEnd` blocks. */
export function jpegWriteRow(row: u32, columns: u32, first: u32, last: u32, longestEnd: u32): void {
  const firstAc = max(first, 1);
  const band = bandOf(firstAc, last);
  for (let column: u32 = 0; column < columns; column++) {
    for (let member = members; member < membersEnd; member += MEMBER_BYTES) {
      const block = inline.always(blockOf(member, column, row));
      const isPadding = column >= load<u32>(member, COLUMNS) || row >= load<u32>(member, ROWS);
      if (first === 0) {
        const predictor = load<u32>(member, PREDICTOR);
        const previous = load<i32>(predictor);
        const dc = isPadding ? previous : (load<i16>(block) as i32);
        store<i32>(predictor, dc);
        inline.always(putValue(load<u32>(member, DC_TABLE), 0, dc - previous));
      }
      if (last === 0) continue;
      const table = load<u32>(member, AC_TABLE);
      const nonzero = isPadding ? 0 : inline.always(nonzeroIn(block)) & band;
      if (endedBlocks > 0 && nonzero !== 0) inline.always(putEndedBlocks(table));
      const next = inline.always(putCoefficients(table, block, nonzero, firstAc));
      if (next <= last && ++endedBlocks === longestEnd) inline.always(putEndedBlocks(table));
    }
  }
}

/** Pads the last byte with ones. */
export function jpegEndWriting(): void {
  if (endedBlocks > 0) putEndedBlocks(load<u32>(members, AC_TABLE));
  put(127, 7);
}

/** Moves the whole bytes so far to `target`, with a zero after each 0xFF, and gives their count. */
export function jpegTakeBytes(target: usize): usize {
  const end = cursor;
  let to = target;
  for (let from = top; from > end;) {
    const bytes = inline.always(reverseBytes(v128.load(from - 16)));
    v128.store(to, bytes);
    const plain = min(inline.always(bytesBeforeFf(bytes)), (from - end) as u32);
    from -= plain;
    to += plain;
    if (plain === 16 || from === end) continue;
    store<u16>(to, 0xff);
    from--;
    to += 2;
  }
  cursor = top;
  return to - target;
}

// Where coefficients lie. `codecs/jpeg/kernels/coefficients.ts` writes these structures.
//
// A block is 8 rows of 8 i16. A row has its even columns first, so that a dot product can take
// two neighbours at once. A scan's MCU is a list of members, one for each of its blocks.

export const BLOCK_BYTES: usize = 128;

/** For each coefficient in zigzag order, its offset in a block. */
export const ORDER = memory.data(64);

// The fields of a member, an i32 each.
const FIRST_BLOCK = 0;
const COLUMN_STEP = 4;
const ROW_STEP = 8;
export const DC_TABLE = 12;
export const AC_TABLE = 16;
/** The address of the last DC value of the member's component. */
export const PREDICTOR = 20;
/** In the MCUs from this column or row on, the member is padding outside the picture. */
export const COLUMNS = 24;
export const ROWS = 28;
export const MEMBER_BYTES: usize = 32;

export function blockOf(member: usize, column: u32, row: u32): usize {
  return (
    load<u32>(member, FIRST_BLOCK) +
    column * load<u32>(member, COLUMN_STEP) +
    row * load<u32>(member, ROW_STEP)
  );
}

export function coefficientAt(block: usize, zigzag: u32): usize {
  return block + load<u8>(zigzag, ORDER);
}

/** A bit for each coefficient from `first` to `last`. */
export function bandOf(first: i32, last: i32): u64 {
  return (u64.MAX_VALUE << first) & (u64.MAX_VALUE >> (63 - last));
}

export function resetPredictors(members: usize, end: usize): void {
  for (let member = members; member < end; member += MEMBER_BYTES)
    store<i32>(load<u32>(member, PREDICTOR), 0);
}

export function reverseBytes(bytes: v128): v128 {
  return i8x16.swizzle(bytes, i8x16(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));
}

/** How many of these 16 bytes come before the first 0xFF. */
export function bytesBeforeFf(bytes: v128): u32 {
  return ctz(i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(-1))) | 0x10000);
}

// The bits of a scan, one restart interval at a time.
//
// WebAssembly cannot swap bytes, so an interval is copied backwards, without its stuffed zeros: a
// little-endian load then has the next bit on top. A position is the address in bits of such a
// load, and counts down. Reading is not checked inside a block. Zeros follow the interval, more
// than any block can take, and `isInside` tells afterwards whether the block reached into them.
import { bytesBeforeFf, reverseBytes } from './blocks';

/** 64 codes of 16 bits with values of 15, a correction bit for each, and one load. */
export const PADDING_BYTES: usize = 288;

let source: usize = 0;
let sourceEnd: usize = 0;
let top: usize = 0;
let lowestPosition: u64 = 0;

/** `scratch` holds `length + PADDING_BYTES`. */
export function openData(data: usize, length: usize, scratch: usize): void {
  source = data;
  sourceEnd = data + length;
  top = scratch + length + PADDING_BYTES;
}

function positionBelow(address: usize): u64 {
  return 8 * (address as u64) - 57;
}

/** Copies the data up to the next marker, and gives its first position. */
export function takeInterval(): u64 {
  const end = sourceEnd;
  let from = source;
  let to = top;
  while (from < end) {
    const bytes = v128.load(from);
    v128.store(to - 16, inline.always(reverseBytes(bytes)));
    const plain = min(inline.always(bytesBeforeFf(bytes)), (end - from) as u32);
    from += plain;
    to -= plain;
    if (plain === 16 || from === end) continue;
    while (from + 1 < end && load<u8>(from, 1) === 0xff) from++;
    if (from + 1 === end || load<u8>(from, 1) !== 0) break;
    from += 2;
    to--;
  }
  memory.fill(to - PADDING_BYTES, 0, PADDING_BYTES);
  source = from;
  lowestPosition = positionBelow(to);
  return positionBelow(top);
}

/** Moves on to the next restart marker and gives its number, 0 to 7; or -1 if there is none. */
export function findRestart(): i32 {
  for (; source + 1 < sourceEnd; source++)
    if ((load<u16>(source) & 0xf8ff) === 0xd0ff) return load<u8>(source, 1) & 7;
  return -1;
}

export function skipRestart(): void {
  source += 2;
}

/** Gives up the rest of the interval: no position is inside it any more. */
export function dropInterval(): void {
  lowestPosition = u64.MAX_VALUE;
}

export function isInside(position: u64): bool {
  return position >= lowestPosition;
}

/** The next 57 bits or more, from the top down. */
export function peek(position: u64): u64 {
  return load<u64>((position >> 3) as usize) << (~position & 7);
}

export function bitAt(position: u64): i32 {
  return ((load<u8>((position >> 3) as usize, 7) as i32) >> ((position as i32) & 7)) & 1;
}

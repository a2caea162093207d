// The blocks of progressive scans (ITU-T T.81, G.1.2). Each function gives the position after its block.
// `history` is the address of a u64 with a bit for each coefficient of the block that is not zero.
import { bitAt, isInside, peek } from './bits';
import { bandOf, coefficientAt, DC_TABLE, PREDICTOR } from './blocks';
import { bitsOf, decode, ENDS_BLOCK, runOf, valueOf } from './huffman';

/** Blocks, the present one included, that have no further new coefficient in this scan. */
let endedBlocks: u32 = 0;

export function resetEndedBlocks(): void {
  endedBlocks = 0;
}

function readEndedBlocks(run: u32, position: u64): u64 {
  const size = (run - ENDS_BLOCK) as u64;
  endedBlocks = (((peek(position) >> 1) | (1 << 63)) >> (63 - size)) as u32;
  return position - size;
}

export function readFirstDc(member: usize, block: usize, shift: i32, position: u64): u64 {
  const bits = peek(position);
  const entry = inline.always(decode(load<u32>(member, DC_TABLE), bits, bits));
  const predictor = load<u32>(member, PREDICTOR);
  const value = load<i32>(predictor) + valueOf(entry);
  store<i32>(predictor, value);
  position -= bitsOf(entry);
  if (isInside(position)) store<i16>(block, value << shift);
  return position;
}

export function refineDc(block: usize, shift: i32, position: u64): u64 {
  store<i16>(block, load<i16>(block) | (bitAt(position) << shift));
  return position - 1;
}

export function readFirstAc(
  table: usize,
  block: usize,
  history: usize,
  first: u32,
  last: u32,
  shift: i32,
  position: u64,
): u64 {
  for (let k = first; endedBlocks === 0 && k <= last; k++) {
    const bits = inline.always(peek(position));
    const entry = inline.always(decode(table, bits, bits));
    position -= bitsOf(entry);
    k += runOf(entry);
    if (runOf(entry) >= ENDS_BLOCK) {
      position = inline.always(readEndedBlocks(runOf(entry), position));
    } else if (valueOf(entry) !== 0 && k < 64 && isInside(position)) {
      store<i16>(coefficientAt(block, k), valueOf(entry) << shift);
      store<u64>(history, load<u64>(history) | ((1 as u64) << k));
    }
  }
  if (endedBlocks > 0) endedBlocks--;
  return position;
}

/** Reads one more bit of each of these coefficients. */
function correct(block: usize, coefficients: u64, shift: i32, position: u64): u64 {
  for (let left = coefficients; left !== 0; left &= left - 1) {
    const address = coefficientAt(block, ctz(left) as u32);
    const value = load<i16>(address) as i32;
    const step = (inline.always(bitAt(position--)) << shift) & ~value;
    const sign = value >> 31;
    store<i16>(address, value + ((step ^ sign) - sign));
  }
  return position;
}

export function refineAc(
  table: usize,
  block: usize,
  history: usize,
  first: u32,
  last: u32,
  shift: i32,
  position: u64,
): u64 {
  const known = load<u64>(history);
  let ahead = inline.always(bandOf(first, last));
  while (endedBlocks === 0 && ahead !== 0) {
    const bits = inline.always(peek(position));
    const entry = inline.always(decode(table, bits, bits));
    position -= bitsOf(entry);
    if (runOf(entry) >= ENDS_BLOCK) {
      position = inline.always(readEndedBlocks(runOf(entry), position));
      break;
    }
    // The run counts only coefficients that are still zero.
    let zeros = ahead & ~known;
    for (let run = runOf(entry); run > 0; run--) zeros &= zeros - 1;
    const found = zeros & (0 - zeros);
    position = inline.always(correct(block, known & ahead & (found - 1), shift, position));
    ahead &= ~(found | (found - 1));
    if (valueOf(entry) === 0 || found === 0 || !isInside(position)) continue;
    store<i16>(coefficientAt(block, ctz(found) as u32), valueOf(entry) << shift);
    store<u64>(history, load<u64>(history) | found);
  }
  if (endedBlocks === 0) return position;
  endedBlocks--;
  return inline.always(correct(block, known & ahead, shift, position));
}

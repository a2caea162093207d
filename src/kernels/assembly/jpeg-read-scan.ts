// From a JPEG scan's data to coefficients, a row of MCUs at a time. The blocks must start as zeros.
// Where data is missing or is no code, they are left so until the next restart marker.
import {
  dropInterval,
  findRestart,
  isInside,
  openData,
  PADDING_BYTES,
  peek,
  skipRestart,
  takeInterval,
} from './jpeg/bits';
import {
  AC_TABLE,
  BLOCK_BYTES,
  blockOf,
  coefficientAt,
  DC_TABLE,
  MEMBER_BYTES,
  ORDER,
  PREDICTOR,
  resetPredictors,
} from './jpeg/blocks';
import { bitsOf, decode, prepareTable, runOf, TABLE_BYTES, valueOf } from './jpeg/huffman';
import { readFirstAc, readFirstDc, refineAc, refineDc, resetEndedBlocks } from './jpeg/progressive';

let members: usize = 0;
let membersEnd: usize = 0;
let mcusPerInterval: u32 = 0;
let mcusLeft: u32 = 0;
let restarts = 0;
let position: u64 = 0;
let isWhole = true;

export function jpegDecodingTableBytes(): usize {
  return TABLE_BYTES;
}

export function jpegPrepareDecodingTable(definition: usize, table: usize): bool {
  return prepareTable(definition, table);
}

export function jpegScratchBytes(dataBytes: usize): usize {
  return dataBytes + PADDING_BYTES;
}

function startInterval(): void {
  position = takeInterval();
  resetPredictors(members, membersEnd);
  resetEndedBlocks();
}

export function jpegStartReading(
  order: usize,
  memberList: usize,
  memberCount: u32,
  data: usize,
  dataBytes: usize,
  scratch: usize,
  restartInterval: u32,
): void {
  memory.copy(ORDER, order, 64);
  members = memberList;
  membersEnd = memberList + memberCount * MEMBER_BYTES;
  mcusPerInterval = mcusLeft = restartInterval > 0 ? restartInterval : u32.MAX_VALUE;
  restarts = 0;
  isWhole = true;
  openData(data, dataBytes, scratch);
  startInterval();
}

/**
 * Markers count to eight. One that is a little early shows that intervals were lost, and waits for
 * its turn. One that is a little late is passed over. Any other number is itself the damage.
 */
function restart(): void {
  const expected = restarts++ & 7;
  mcusLeft = mcusPerInterval;
  dropInterval();
  for (let found = findRestart(); found >= 0; found = findRestart()) {
    const lead = (found - expected) & 7;
    if (lead !== 0) isWhole = false;
    if (lead === 1 || lead === 2) return;
    skipRestart();
    if (lead >= 6) continue;
    startInterval();
    return;
  }
}

function readSequentialBlock(member: usize, block: usize, start: u64): u64 {
  let bits = inline.always(peek(start));
  let entry = inline.always(decode(load<u32>(member, DC_TABLE), bits, bits));
  const predictor = load<u32>(member, PREDICTOR);
  const dc = load<i32>(predictor) + valueOf(entry);
  store<i32>(predictor, dc);
  store<i16>(block, dc);

  const table = load<u32>(member, AC_TABLE);
  let at = start - bitsOf(entry);
  let k: u32 = 1;
  do {
    const early = bits << (entry as u32 as u64);
    bits = inline.always(peek(at));
    entry = inline.always(decode(table, early, bits));
    at -= bitsOf(entry);
    k += runOf(entry);
    if (k > 63) break;
    store<i16>(coefficientAt(block, k), valueOf(entry));
  } while (++k < 64);
  return at;
}

/** Gives whether the scan is whole so far. */
export function jpegReadSequentialRow(row: u32, columns: u32): bool {
  for (let column: u32 = 0; column < columns; column++, mcusLeft--) {
    if (mcusLeft === 0) restart();
    let at = position;
    let member = members;
    for (; member < membersEnd && isInside(at); member += MEMBER_BYTES) {
      const block = inline.always(blockOf(member, column, row));
      at = inline.always(readSequentialBlock(member, block, at));
    }
    position = at;
    if (isInside(at)) continue;
    isWhole = false;
    for (let read = members; read < member; read += MEMBER_BYTES)
      memory.fill(blockOf(read, column, row), 0, BLOCK_BYTES);
  }
  return isWhole;
}

/**
 * `approximation` is the byte of the scan's header. `histories` has 8 bytes for each of the
 * blocks from `blocks` on. Gives whether the scan is whole so far.
 */
export function jpegReadProgressiveRow(
  row: u32,
  columns: u32,
  first: u32,
  last: u32,
  approximation: i32,
  blocks: usize,
  histories: usize,
): bool {
  const isFirst = approximation >> 4 === 0;
  const shift = approximation & 15;
  for (let column: u32 = 0; column < columns; column++, mcusLeft--) {
    if (mcusLeft === 0) restart();
    let at = position;
    for (let member = members; member < membersEnd && isInside(at); member += MEMBER_BYTES) {
      const block = inline.always(blockOf(member, column, row));
      const history = histories + (block - blocks) / (BLOCK_BYTES / 8);
      const table = load<u32>(member, AC_TABLE);
      if (first === 0)
        at = isFirst ? readFirstDc(member, block, shift, at) : refineDc(block, shift, at);
      else if (isFirst) at = readFirstAc(table, block, history, first, last, shift, at);
      else at = refineAc(table, block, history, first, last, shift, at);
    }
    position = at;
    if (!isInside(at)) isWhole = false;
  }
  return isWhole;
}

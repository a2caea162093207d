// PackBits, which IFF calls ByteRun1. A control byte n below 128 is followed by n + 1 literal
// bytes, one above 128 by a byte to repeat 257 - n times; 128 does nothing.

const LONGEST_RUN = 128;

/** No input unpacks to more than this many times its length. */
export const PACKBITS_MAX_RATIO = LONGEST_RUN / 2;

/** Unpacks until `target` is full or `source` ends, and returns how many bytes it wrote. */
export function unpackBits(source: Uint8Array, target: Uint8Array): number {
  let from = 0;
  let to = 0;
  while (to < target.length && from + 1 < source.length) {
    const control = source[from++];
    if (control < 128) {
      const count = Math.min(control + 1, target.length - to, source.length - from);
      for (let i = 0; i < count; i++) target[to++] = source[from + i];
      from += control + 1;
    } else if (control > 128) {
      const value = source[from++];
      for (const end = Math.min(to + 257 - control, target.length); to < end;) target[to++] = value;
    }
  }
  return to;
}

/** The most that `packBits` writes for a row of this length. */
export function maxPackedBytes(length: number): number {
  return length + Math.ceil(length / LONGEST_RUN);
}

/** Packs one row into `target` from `start`, and returns where it ends. */
export function packBits(row: Uint8Array, target: Uint8Array, start = 0): number {
  let to = start;
  for (let from = 0; from < row.length;) {
    const limit = Math.min(from + LONGEST_RUN, row.length);
    let end = from + 1;
    while (end < limit && row[end] === row[from]) end++;
    if (end - from > 2) {
      target[to++] = 257 - (end - from);
      target[to++] = row[from];
      from = end;
      continue;
    }
    // Only a run of three pays for the control byte that ending a literal costs.
    const control = to++;
    for (; from < limit && !startsRun(row, from); from++) target[to++] = row[from];
    target[control] = to - control - 2;
  }
  return to;
}

function startsRun(row: Uint8Array, at: number): boolean {
  return at + 2 < row.length && row[at] === row[at + 1] && row[at] === row[at + 2];
}

// TIFF's LZW: codes of 9 to 12 bits, highest bit first, that widen one code early.
import { damaged } from '../codec';

const CLEAR = 256;
const END = 257;
const FIRST_FREE = 258;
const MIN_WIDTH = 9;
const MAX_WIDTH = 12;
const TABLE_SIZE = 1 << MAX_WIDTH;

// Kept between calls, since a file may have thousands of small strips.
let entryStarts: Uint32Array | undefined;

/**
 * Fills `target` and returns how many bytes there were. A table entry is one code's output and the
 * byte after it, so the table need only hold where in `target` each code's output starts.
 */
export function decodeLzw(data: Uint8Array, target: Uint8Array): number {
  // Before TIFF 6, codes ran from the lowest bit and widened on time. The opening CLEAR tells.
  const isOldStyle = data[0] === 0 && (data[1] & 1) === 1;
  const early = isOldStyle ? 0 : 1;
  const starts = (entryStarts ??= new Uint32Array(TABLE_SIZE + 1));
  let from = 0;
  let to = 0;
  let held = 0;
  let heldBits = 0;
  let width = MIN_WIDTH;
  let next = FIRST_FREE;
  while (to < target.length) {
    for (; heldBits < width; heldBits += 8) {
      if (from === data.length) return to;
      held = isOldStyle ? held | (data[from++] << heldBits) : (held << 8) | data[from++];
    }
    heldBits -= width;
    const code = (isOldStyle ? held : held >> heldBits) & ((1 << width) - 1);
    if (isOldStyle) held >>= width;
    if (code === END) break;
    if (code === CLEAR) {
      width = MIN_WIDTH;
      next = FIRST_FREE;
      continue;
    }
    if (code >= next) throw damaged('TIFF', 'its LZW data uses a code before defining it');
    if (next <= TABLE_SIZE) starts[next++] = to;
    if (next + early > 1 << width && width < MAX_WIDTH) width++;
    if (code < CLEAR) {
      target[to++] = code;
      continue;
    }
    let source = starts[code];
    const end = Math.min(to + starts[code + 1] - source + 1, target.length);
    while (to < end) target[to++] = target[source++];
  }
  return to;
}

/** Rows a power of two apart would crowd each other out of the processor's cache. */
const ROW_STRIDE = TABLE_SIZE + 32;

/** The code for a string and one more byte, in that byte's row at the string's code; 0 for none. */
let extensions: Uint16Array | undefined;

export function encodeLzw(data: Uint8Array): Buffer {
  const table = (extensions ??= new Uint16Array(256 * ROW_STRIDE));
  const keys = new Int32Array(TABLE_SIZE);
  const codes = new Uint16Array(data.length + Math.ceil(data.length / 2048) + 3);
  let count = 0;
  let next = FIRST_FREE;
  let string = data[0];
  codes[count++] = CLEAR;
  for (let i = 1; i < data.length; i++) {
    const key = data[i] * ROW_STRIDE + string;
    const longer = table[key];
    if (longer !== 0) {
      string = longer;
      continue;
    }
    codes[count++] = string;
    string = data[i];
    keys[next] = key;
    table[key] = next++;
    if (next < TABLE_SIZE - 2) continue;
    codes[count++] = CLEAR;
    while (next > FIRST_FREE) table[keys[--next]] = 0;
  }
  while (next > FIRST_FREE) table[keys[--next]] = 0;
  codes[count++] = string;
  codes[count++] = END;
  return packCodes(codes.subarray(0, count));
}

function packCodes(codes: Uint16Array): Buffer {
  const packed = Buffer.allocUnsafe(Math.ceil((codes.length * MAX_WIDTH) / 8) + 2);
  let to = 0;
  let held = 0;
  let heldBits = 0;
  let width = MIN_WIDTH;
  let next = FIRST_FREE;
  for (let i = 0; i < codes.length; i++) {
    held = (held << width) | codes[i];
    heldBits += width;
    // A code completes one byte or two. Writing both and keeping what is whole saves a branch.
    const aligned = held << (32 - heldBits);
    packed[to] = aligned >> 24;
    packed[to + 1] = aligned >> 16;
    to += heldBits >> 3;
    heldBits &= 7;
    if (codes[i] === CLEAR) {
      width = MIN_WIDTH;
      next = FIRST_FREE;
    } else if (++next === 1 << width) width++;
  }
  if (heldBits > 0) packed[to++] = held << (8 - heldBits);
  return packed.subarray(0, to);
}

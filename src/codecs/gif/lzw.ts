// GIF's LZW: codes of up to 12 bits, packed from the low bit. The two codes after the literals
// clear the table and end the data.
import { damaged } from '../codec';
import { cutShort } from '../shared/cut-short';

const MAX_CODE_BITS = 12;
const TABLE_SIZE = 2 ** MAX_CODE_BITS;

/** No code stands for more pixels than the table has entries. */
export const MAX_PIXELS_PER_BYTE = (TABLE_SIZE * 8) / MAX_CODE_BITS;

/** Where each code's string starts in the output, and its length. Frames take turns with them. */
let strings: { starts: Uint32Array; lengths: Uint16Array } | undefined;

export function decompress(data: Uint8Array, literalBits: number, count: number): Buffer {
  if (count > data.length * MAX_PIXELS_PER_BYTE) throw cutShort('GIF');
  if (literalBits < 1 || literalBits >= MAX_CODE_BITS)
    throw damaged('GIF', `its LZW codes start at ${literalBits} bits`);
  strings ??= { starts: new Uint32Array(TABLE_SIZE), lengths: new Uint16Array(TABLE_SIZE) };
  const { starts, lengths } = strings;
  const pixels = Buffer.alloc(count);
  const clear = 1 << literalBits;
  let [next, codeBits, lastLength] = [clear + 2, literalBits + 1, 0];
  for (let from = 0, to = 0, held = 0, heldBits = 0; to < count;) {
    for (; heldBits < codeBits; heldBits += 8) {
      if (from === data.length) throw cutShort('GIF');
      held |= data[from++] << heldBits;
    }
    const code = held & ((1 << codeBits) - 1);
    held >>= codeBits;
    heldBits -= codeBits;
    if (code === clear) {
      next = clear + 2;
      codeBits = literalBits + 1;
      lastLength = 0;
      continue;
    }
    if (code === clear + 1) throw damaged('GIF', 'a frame has too few pixels');
    // The new entry is the last string and the first pixel of this one, which follows it in the output.
    if (lastLength > 0 && next < TABLE_SIZE) {
      starts[next] = to - lastLength;
      lengths[next++] = lastLength + 1;
      if (next >= 1 << codeBits && codeBits < MAX_CODE_BITS) codeBits++;
    }
    if (code < clear && code < 256) {
      pixels[to++] = code;
      lastLength = 1;
    } else if (code > clear && code < next) {
      lastLength = lengths[code];
      const end = Math.min(to + lastLength, count);
      for (let earlier = starts[code]; to < end;) pixels[to++] = pixels[earlier++];
    } else {
      throw damaged('GIF', 'its pixel data holds a code that stands for nothing');
    }
  }
  return pixels;
}

const HASH_BITS = 14;

class CodeWriter {
  private length = 0;
  private held = 0;
  private heldBits = 0;

  constructor(private readonly bytes: Buffer) {}

  write(code: number, bits: number): void {
    this.held |= code << this.heldBits;
    for (this.heldBits += bits; this.heldBits >= 8; this.heldBits -= 8, this.held >>= 8)
      this.bytes[this.length++] = this.held;
  }

  finish(): Buffer {
    this.write(0, 7);
    return this.bytes.subarray(0, this.length);
  }
}

export function compress(pixels: Uint8Array, literalBits: number): Buffer {
  // At worst a code of 12 bits for each pixel, and a few to clear and end.
  const writer = new CodeWriter(Buffer.alloc(Math.ceil(pixels.length * 1.51) + 8));
  // Open addressing. A slot holds a string's code (12 bits) below its prefix and last pixel (20), or 0.
  const slots = new Int32Array(2 ** HASH_BITS);
  const clear = 1 << literalBits;
  let [next, codeBits, prefix] = [clear + 2, literalBits + 1, pixels[0]];
  writer.write(clear, codeBits);
  for (let i = 1; i < pixels.length; i++) {
    const key = (prefix << 8) | pixels[i];
    let slot = Math.imul(key, 0x9e3779b1) >>> (32 - HASH_BITS);
    while (slots[slot] !== 0 && slots[slot] >>> MAX_CODE_BITS !== key)
      slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] !== 0) {
      prefix = slots[slot] & (TABLE_SIZE - 1);
      continue;
    }
    writer.write(prefix, codeBits);
    prefix = pixels[i];
    if (next < TABLE_SIZE) {
      if (next === 1 << codeBits) codeBits++;
      slots[slot] = (key << MAX_CODE_BITS) | next++;
    } else {
      writer.write(clear, codeBits);
      slots.fill(0);
      [next, codeBits] = [clear + 2, literalBits + 1];
    }
  }
  writer.write(prefix, codeBits);
  writer.write(clear + 1, next === 1 << codeBits && next < TABLE_SIZE ? codeBits + 1 : codeBits);
  return writer.finish();
}

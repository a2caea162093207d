// Group 4 (ITU-T T.6): each row is coded against the one above.
import { Changes } from './changes';
import { bitsOf, codeBooks, END_OF_LINE, LONGEST_MAKE_UP, MAKE_UP_STEP, Mode } from './codes';

class CodeWriter {
  private bytes = Buffer.allocUnsafe(4096);
  private length = 0;
  private held = 0;
  private heldBits = 0;

  put(code: number): void {
    if (this.length + 3 > this.bytes.length)
      this.bytes = Buffer.concat([this.bytes], 2 * this.bytes.length);
    const bits = bitsOf(code);
    this.held = (this.held << bits) | (code ^ (1 << bits));
    for (this.heldBits += bits; this.heldBits >= 8; this.heldBits -= 8)
      this.bytes[this.length++] = this.held >> (this.heldBits - 8);
  }

  putRun(length: number, color: number): void {
    const { codes } = codeBooks().runs[color];
    let left = length;
    while (left >= MAKE_UP_STEP) {
      const steps = Math.floor(Math.min(left, LONGEST_MAKE_UP) / MAKE_UP_STEP);
      this.put(codes[MAKE_UP_STEP - 1 + steps]);
      left -= steps * MAKE_UP_STEP;
    }
    this.put(codes[left]);
  }

  finish(): Buffer {
    if (this.heldBits > 0) this.bytes[this.length++] = this.held << (8 - this.heldBits);
    return this.bytes.subarray(0, this.length);
  }
}

function findChanges(pixels: Uint8Array, start: number, row: Changes): void {
  row.count = 0;
  for (let x = 0, current = 1; x < row.width; x++) {
    if (pixels[start + x] === current) continue;
    current ^= 1;
    row.add(x);
  }
  row.finish();
}

/** a0 to b2 are T.4's names for changes: a on this row, b on the one above. */
function putRow(writer: CodeWriter, row: Changes, above: Changes): void {
  const { codes } = codeBooks().modes;
  for (let a0 = -1, next = 0; a0 < row.width;) {
    const color = next & 1;
    const a1 = row.places[next];
    const reference = above.indexAfter(a0, color);
    const b1 = above.places[reference];
    const b2 = above.places[reference + 1];
    if (b2 < a1) {
      writer.put(codes[Mode.pass]);
      a0 = b2;
    } else if (Math.abs(a1 - b1) <= 3) {
      writer.put(codes[Mode.straightDown + a1 - b1]);
      a0 = a1;
      next++;
    } else {
      const a2 = row.places[next + 1];
      writer.put(codes[Mode.horizontal]);
      writer.putRun(a1 - Math.max(a0, 0), color);
      writer.putRun(a2 - a1, color ^ 1);
      a0 = a2;
      next += 2;
    }
  }
}

/** `pixels` are whole rows of a `bilevel` image. */
export function encodeGroup4(pixels: Uint8Array, width: number): Buffer {
  const writer = new CodeWriter();
  let [row, above] = [new Changes(width), new Changes(width)];
  for (let start = 0; start < pixels.length; start += width) {
    findChanges(pixels, start, row);
    putRow(writer, row, above);
    [row, above] = [above, row];
  }
  writer.put(END_OF_LINE);
  writer.put(END_OF_LINE);
  return writer.finish();
}

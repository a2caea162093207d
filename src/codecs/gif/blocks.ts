// What reading and writing share of a GIF file's structure.

export const Block = { extension: 0x21, image: 0x2c, trailer: 0x3b } as const;
export const Extension = { control: 0xf9, comment: 0xfe, application: 0xff } as const;
/** What becomes of a frame's area before the next frame is drawn. */
export const Disposal = { keep: 1, clear: 2, restore: 3 } as const;

export const HAS_TABLE = 0x80;
export const IS_INTERLACED = 0x40;
export const LOOP_APPLICATION = 'NETSCAPE2.0';
export const MS_PER_TICK = 10;

const SUB_BLOCK_BYTES = 255;

/** Where a chain of sub-blocks ends: past the end of `bytes`, if it is cut short. */
export function skipSubBlocks(bytes: Buffer, start: number): number {
  let at = start;
  while (at < bytes.length && bytes[at] > 0) at += bytes[at] + 1;
  return at + 1;
}

/** The content of a chain of sub-blocks. */
export function joinSubBlocks(chain: Buffer): Buffer {
  const data = Buffer.alloc(chain.length);
  let length = 0;
  for (let at = 0; at < chain.length && chain[at] > 0; at += chain[at] + 1)
    length += chain.copy(data, length, at + 1, at + 1 + chain[at]);
  return data.subarray(0, length);
}

export function toSubBlocks(data: Buffer): Buffer {
  const chain = Buffer.alloc(data.length + Math.ceil(data.length / SUB_BLOCK_BYTES) + 1);
  for (let from = 0, to = 0; from < data.length; from += SUB_BLOCK_BYTES, to += SUB_BLOCK_BYTES + 1)
    chain[to] = data.copy(chain, to + 1, from, from + SUB_BLOCK_BYTES);
  return chain;
}

const PASSES = [
  { first: 0, step: 8 },
  { first: 4, step: 8 },
  { first: 2, step: 4 },
  { first: 1, step: 2 },
];

/** The rows of an interlaced frame, in the order in which they are stored. */
export function interlacedRows(height: number): number[] {
  const rows: number[] = [];
  for (const { first, step } of PASSES) for (let y = first; y < height; y += step) rows.push(y);
  return rows;
}

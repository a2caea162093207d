// TIFF files put together by hand, for what no tool writes.

/** `{258: [8, 8, 8]}` is stored as LONG values, and a Buffer as bytes. `{count, offset}` may point anywhere. */
function entryOf(value) {
  if (Buffer.isBuffer(value)) return { type: 7, count: value.length, bytes: value };
  if (value.count) return { type: 7, ...value, bytes: entryOf(value.offset).bytes };
  const values = Uint32Array.from([value].flat());
  return { type: 4, count: values.length, bytes: Buffer.from(values.buffer) };
}

/** Where `data` lies in the file. */
export const DATA_OFFSET = 8;

/** A little-endian file whose pages are tags by number, by default with all of `data` as one strip. */
export function tiffOf(data, pages, { loops = false } = {}) {
  const parts = [Buffer.from('II*\0\0\0\0\0'), Buffer.from(data)];
  let length = DATA_OFFSET + data.length;
  /** Gives the offset at which they come to lie. */
  const append = (bytes) => {
    parts.push(bytes);
    length += bytes.length;
    return length - bytes.length;
  };
  let link = parts[0].subarray(4);
  for (const tags of [pages].flat()) {
    const entries = Object.entries({ 273: DATA_OFFSET, 279: data.length, ...tags });
    const table = Buffer.alloc(6 + 12 * entries.length);
    table.writeUInt16LE(entries.length);
    entries.forEach(([tag, value], index) => {
      const { type, count, bytes } = entryOf(value);
      const entry = table.subarray(2 + 12 * index);
      entry.writeUInt16LE(Number(tag));
      entry.writeUInt16LE(type, 2);
      entry.writeUInt32LE(count, 4);
      if (bytes.length <= 4) bytes.copy(entry, 8);
      else entry.writeUInt32LE(append(bytes), 8);
    });
    link.writeUInt32LE(append(table));
    link = table.subarray(-4);
  }
  if (loops) parts[0].copy(link, 0, 4);
  return Buffer.concat(parts);
}

/** The tags of a gray page. */
export const grayTags = (width, height, bits = 8) => ({
  256: width,
  257: height,
  258: bits,
  262: 1,
});

/** `'101 01'` as bytes, from the highest bit. */
export function bitsOf(text) {
  const bytes = text.replaceAll(' ', '').match(/.{1,8}/g);
  return Buffer.from(bytes.map((byte) => parseInt(byte.padEnd(8, '0'), 2)));
}

const MAX_DEPTH = 4;
const MAX_VISITS = 2000;
const BYTES_PER_ITEM = 8;

/** Roughly the memory that a value holds, found in bounded time whatever it is. */
export function weigh(root: unknown): number {
  let visits = 0;
  const visit = (value: unknown, depth: number): number => {
    if (typeof value === 'string') return value.length;
    if (typeof value !== 'object' || value === null) return BYTES_PER_ITEM;
    if (ArrayBuffer.isView(value)) return value.byteLength;
    const items = Array.isArray(value) ? value : Object.values(value);
    let bytes = items.length * BYTES_PER_ITEM;
    if (depth === MAX_DEPTH || (items === value && typeof items[0] === 'number')) return bytes;
    for (let i = 0; i < items.length && visits++ < MAX_VISITS; i++)
      bytes += visit(items[i], depth + 1);
    return bytes;
  };
  return visit(root, 0);
}

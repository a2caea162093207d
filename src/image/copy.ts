/**
 * Copies `source` to `target` at `offset`; the two must not overlap. In a worker, images lie in shared
 * memory, which `set`, and on Node.js 20 `copy`, move a word or a byte at a time. `fill` is a memcpy.
 */
export function copyInto(target: Buffer, offset: number, source: Uint8Array): void {
  if (source.length > 0) target.fill(source, offset, offset + source.length);
}

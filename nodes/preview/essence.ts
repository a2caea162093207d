// What is worth keeping of a node's input, and what keeping it costs. Both take a bounded time.

const MOST_PARTS = 1000;

/** The fields of an image or a volume in any form, without whatever else its object holds. */
export function essenceOf(input: unknown): unknown {
  const first: unknown = Array.isArray(input) ? input[0] : input;
  if (typeof first !== 'object' || first === null) return first;
  if (ArrayBuffer.isView(first) || first instanceof ArrayBuffer) return first;
  const { bitmap, info } = first as Record<string, object | undefined>;
  const { data, rgba, alpha, palette, type } = (bitmap ?? first) as Record<string, unknown>;
  const { width, height, depth, channels, maxSample } = (bitmap ?? info ?? first) as Record<
    string,
    unknown
  >;
  return { type, width, height, depth, channels, maxSample, data, rgba, alpha, palette };
}

/** A view pins all the memory that it lies in. A value of too many parts to count is taken as endless. */
export function pinnedBytes(root: unknown): number {
  const pending = [root];
  let bytes = 0;
  for (const value of pending) {
    if (typeof value === 'string') bytes += value.length;
    if (typeof value !== 'object' || value === null) continue;
    if (ArrayBuffer.isView(value)) bytes += value.buffer.byteLength;
    else if (value instanceof ArrayBuffer) bytes += value.byteLength;
    else if (Array.isArray(value) && typeof value[0] === 'number') bytes += 8 * value.length;
    else {
      const parts = Array.isArray(value) ? value : Object.values(value);
      if (pending.length + parts.length > MOST_PARTS) return Infinity;
      pending.push(...parts);
    }
  }
  return bytes;
}

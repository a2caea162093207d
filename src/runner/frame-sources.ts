// Where each frame's pixels were decoded or created.

/** A lane, as the maker of frames. It is also the `source` under which their jobs share the workers. */
export interface FrameSource {
  /** The jobs, in any lane, that work on its frames and so hold it back. */
  framesUnderWay: number;
}

// Keyed by memory, which cloned messages share, so that the mark survives any node between ours.
const sources = new WeakMap<ArrayBufferLike, FrameSource>();

function memoryOf(value: unknown): ArrayBufferLike | undefined {
  const data = (value as { data?: unknown } | null | undefined)?.data;
  // Small Buffers are cut from one pool, which tells nothing about any of them.
  return Buffer.isBuffer(data) && data.buffer.byteLength !== Buffer.poolSize
    ? data.buffer
    : undefined;
}

/** Marks an image or a volume. Any other value is left alone. */
export function markSource(value: unknown, source: FrameSource): void {
  const memory = memoryOf(value);
  if (memory) sources.set(memory, source);
}

export function sourceOfFrame(value: unknown): FrameSource | undefined {
  const memory = memoryOf(value);
  return memory && sources.get(memory);
}

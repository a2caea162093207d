// How Buffers reach a worker and come back. Inputs are copied, since callers keep theirs.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { isSharedArrayBuffer } from 'node:util/types';
import { MessageChannel } from 'node:worker_threads';
import { PixelwireError } from '../errors';
import { copyBytes, copyInto } from '../image/copy';
import { bufferOf } from '../image/pixel-image';

const MAX_DEPTH = 12;
const ALIGNMENT = 64;
/** Holds a 4K frame and its result. Pages that are never written cost nothing. */
const ARENA_BYTES = 48 * 2 ** 20;
/** The most that is copied before the event loop gets a turn. */
const SLICE_BYTES = 8 * 2 ** 20;
/** Smaller Buffers may be tables that a module keeps, and handing one over would empty it. */
const SMALLEST_MOVED_BYTES = 65536;

function isTableOfNumbers(list: unknown[]): boolean {
  return typeof list[0] === 'number' || (Array.isArray(list[0]) && typeof list[0][0] === 'number');
}

/** Rebuilds plain data with each run of bytes replaced. */
function mapBuffers<T>(value: T, replace: (bytes: Buffer) => Buffer, depth = 0): T {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Uint8Array) return replace(bufferOf(value)) as T;
  if (ArrayBuffer.isView(value) || (Array.isArray(value) && isTableOfNumbers(value))) return value;
  if (depth > MAX_DEPTH) {
    throw new PixelwireError(
      'PW_INPUT',
      'expected plain data, got objects that nest too deeply or contain themselves',
    );
  }
  if (Array.isArray(value)) return value.map((item) => mapBuffers(item, replace, depth + 1)) as T;
  const entries = Object.entries(value).map(([key, item]) => [
    key,
    mapBuffers(item, replace, depth + 1),
  ]);
  return Object.fromEntries(entries) as T;
}

/** Copies each run of bytes to the place that `placeFor` gives it, without holding up the event loop. */
async function copyBuffers<T>(value: T, placeFor: (bytes: Buffer) => Buffer): Promise<T> {
  const copies: [from: Buffer, to: Buffer][] = [];
  const result = mapBuffers(value, (bytes) => {
    const place = placeFor(bytes);
    if (place !== bytes) copies.push([bytes, place]);
    return place;
  });
  let copied = 0;
  for (const [from, to] of copies) {
    for (let start = 0; start < from.length; start += SLICE_BYTES) {
      if (copied >= SLICE_BYTES) {
        await nextTurn();
        copied = 0;
      }
      const slice = from.subarray(start, start + SLICE_BYTES);
      copyInto(to, start, slice);
      copied += slice.length;
    }
  }
  return result;
}

export interface Packed<T> {
  value: T;
  transferList: ArrayBuffer[];
}

/** Shared memory, and how much of it is used. It is plain data, so that the worker can go on where the inputs end. */
export interface Arena {
  memory: SharedArrayBuffer;
  used: number;
}

/**
 * Shared memory for a task's inputs and result, used again for task after task. Fresh memory costs a
 * page fault every 4 KB, and a fresh SharedArrayBuffer is freed far too late.
 */
export function createArenaMemory(): SharedArrayBuffer {
  return new SharedArrayBuffer(ARENA_BYTES);
}

/** The next `length` bytes of the arena, with any content, if it has them. */
export function claim(arena: Arena, length: number): Buffer | undefined {
  if (arena.used + length > arena.memory.byteLength) return undefined;
  const place = Buffer.from(arena.memory, arena.used, length);
  arena.used += Math.ceil(length / ALIGNMENT) * ALIGNMENT;
  return place;
}

/** A copy of `value` that is cheap to post. */
export async function packRequest<T>(value: T, arena: Arena): Promise<Packed<T>> {
  const transferList: ArrayBuffer[] = [];
  const packed = await copyBuffers(value, ({ length }) => {
    const place = claim(arena, length) ?? Buffer.allocUnsafeSlow(length);
    if (place.buffer !== arena.memory) transferList.push(place.buffer as ArrayBuffer);
    return place;
  });
  return { value: packed, transferList };
}

/** Structured cloning turns Buffers into Uint8Arrays; this turns them back. */
export function unpackRequest<T>(value: T): T {
  return mapBuffers(value, (bytes) => bytes);
}

/** What is not in the arena has its memory handed over, where it can be, instead of copied. */
export function packResult<T>(value: T): Packed<T> {
  const moved = new Set<ArrayBuffer>();
  const packed = mapBuffers(value, (bytes) => {
    if (isSharedArrayBuffer(bytes.buffer)) return bytes;
    const isMovable =
      bytes.length === bytes.buffer.byteLength && bytes.length >= SMALLEST_MOVED_BYTES;
    const own = isMovable ? bytes : copyBytes(bytes);
    moved.add(own.buffer as ArrayBuffer);
    return own;
  });
  return { value: packed, transferList: [...moved] };
}

/**
 * Takes the result out of the arena. Frames are allocated on this thread on purpose: the C library keeps
 * a heap for each thread, and each would stay as large as it has ever been.
 */
export function unpackResult<T>(value: T): Promise<T> {
  return copyBuffers(value, (bytes) =>
    isSharedArrayBuffer(bytes.buffer) ? Buffer.allocUnsafeSlow(bytes.length) : bytes,
  );
}

/** Memory that is sent through a closed port is freed at once, with no wait for a garbage collection. */
export function freeAtOnce(memory: ArrayBuffer[]): void {
  if (memory.length === 0) return;
  const { port1 } = new MessageChannel();
  port1.close();
  port1.postMessage(memory, memory);
}

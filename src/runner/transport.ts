// How Buffers reach a worker and come back. Inputs are copied, since callers keep theirs.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { isSharedArrayBuffer } from 'node:util/types';
import { PixelwireError } from '../errors';
import { copyBytes } from '../image/bytes';
import { bufferOf } from '../image/pixel-image';

const MAX_DEPTH = 12;
const ALIGNMENT = 64;
/** Holds a 4K frame. Pages that are never written cost nothing. */
const STAGE_BYTES = 32 * 2 ** 20;
/** The most that is copied before the event loop gets a turn. */
const SLICE_BYTES = 8 * 2 ** 20;

function isTableOfNumbers(list: unknown[]): boolean {
  return typeof list[0] === 'number' || (Array.isArray(list[0]) && typeof list[0][0] === 'number');
}

/** Rebuilds plain data with each run of bytes replaced. */
function mapBuffers<T>(value: T, replace: (bytes: Buffer) => Buffer, depth = 0): T {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Uint8Array) return replace(bufferOf(value)) as T;
  if (ArrayBuffer.isView(value) || (Array.isArray(value) && isTableOfNumbers(value))) return value;
  if (depth > MAX_DEPTH)
    throw new PixelwireError(
      'PW_INPUT',
      'expected plain data, got objects that nest too deeply or contain themselves',
    );
  if (Array.isArray(value)) return value.map((item) => mapBuffers(item, replace, depth + 1)) as T;
  const entries = Object.entries(value).map(([key, item]) => [
    key,
    mapBuffers(item, replace, depth + 1),
  ]);
  return Object.fromEntries(entries) as T;
}

/** Structured cloning turns Buffers into Uint8Arrays; this turns them back. */
export function reviveBuffers<T>(value: T): T {
  return mapBuffers(value, (bytes) => bytes);
}

export interface Parcel<T> {
  value: T;
  transferList: ArrayBuffer[];
}

/**
 * Shared memory that is used again for task after task. Fresh memory for each frame costs a page
 * fault every 4 KB, and a fresh SharedArrayBuffer is freed far too late.
 */
export class Stage {
  private memory?: SharedArrayBuffer;

  /** A copy of `value` that is cheap to post. It holds until the next call. */
  async pack<T>(value: T): Promise<Parcel<T>> {
    const transferList: ArrayBuffer[] = [];
    const copies: [from: Buffer, to: Buffer][] = [];
    let used = 0;
    const packed = mapBuffers(value, (bytes) => {
      let place: Buffer;
      if (used + bytes.length <= STAGE_BYTES) {
        place = Buffer.from(
          (this.memory ??= new SharedArrayBuffer(STAGE_BYTES)),
          used,
          bytes.length,
        );
        used += Math.ceil(bytes.length / ALIGNMENT) * ALIGNMENT;
      } else {
        place = Buffer.allocUnsafeSlow(bytes.length);
        transferList.push(place.buffer as ArrayBuffer);
      }
      copies.push([bytes, place]);
      return place;
    });
    await copyInSlices(copies);
    return { value: packed, transferList };
  }
}

async function copyInSlices(copies: [from: Buffer, to: Buffer][]): Promise<void> {
  let copied = 0;
  for (const [from, to] of copies) {
    for (let start = 0; start < from.length; start += SLICE_BYTES) {
      if (copied >= SLICE_BYTES) {
        await nextTurn();
        copied = 0;
      }
      copied += from.copy(to, start, start, Math.min(start + SLICE_BYTES, from.length));
    }
  }
}

// Smaller Buffers may be tables that a module keeps, and handing one over would empty it.
const SMALLEST_MOVED_BYTES = 65536;

/** A worker's result, with its memory handed over instead of copied where it can be. */
export function packResult<T>(value: T): Parcel<T> {
  const moved = new Set<ArrayBuffer>();
  const packed = mapBuffers(value, (bytes) => {
    const ownsMemory =
      !isSharedArrayBuffer(bytes.buffer) && bytes.length === bytes.buffer.byteLength;
    const own = ownsMemory && bytes.length >= SMALLEST_MOVED_BYTES ? bytes : copyBytes(bytes);
    moved.add(own.buffer as ArrayBuffer);
    return own;
  });
  return { value: packed, transferList: [...moved] };
}

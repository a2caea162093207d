import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../errors';
import { copyInto } from '../image/copy';
import { bufferOf } from '../image/pixel-image';
import { getSettings } from '../settings';
import type { Kernels } from './signatures';

// Node.js has WebAssembly, but its types come only with the DOM's.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

type Exports = Kernels & {
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
};

const PAGE_BYTES = 65536;
/** Kernels may read and write this far past the end of a block, so their loops need no tail. */
const SLACK_BYTES = 64;
/** WebAssembly memory never shrinks, so an instance that grew past this is thrown away. */
const KEPT_BYTES = 64 * 2 ** 20;
/** Addresses stay positive as 32-bit integers. */
const MAX_BYTES = 2 ** 31 - PAGE_BYTES;

class OutOfKernelMemory extends Error {}

/** The kernels of `assembly/`, and blocks of their memory that last until `withSimd` returns. */
export class Simd {
  top: number;

  constructor(private readonly exports: Exports) {
    this.top = exports.heapBase() + SLACK_BYTES;
  }

  get kernels(): Kernels {
    return this.exports;
  }

  get memory(): ArrayBuffer {
    return this.exports.memory.buffer;
  }

  /** The address of a block with any content, aligned to 64. It may detach earlier views of `memory`. */
  reserve(bytes: number): number {
    const address = Math.ceil(this.top / 64) * 64;
    const end = address + bytes + SLACK_BYTES;
    if (!(end <= MAX_BYTES)) throw new OutOfKernelMemory();
    try {
      const missing = end - this.memory.byteLength;
      if (missing > 0) this.exports.memory.grow(Math.ceil(missing / PAGE_BYTES));
    } catch {
      throw new OutOfKernelMemory();
    }
    this.top = end;
    return address;
  }

  /** Reserves a block and copies `source` into it. */
  put(source: ArrayBufferView): number {
    const address = this.reserve(source.byteLength);
    this.write(address, source);
    return address;
  }

  write(address: number, source: ArrayBufferView): void {
    copyInto(this.bytes(address, source.byteLength), 0, bufferOf(source));
  }

  /** Fills `target` from `address`. */
  read(address: number, target: ArrayBufferView): void {
    copyInto(bufferOf(target), 0, this.bytes(address, target.byteLength));
  }

  /** A view that holds until the next `reserve` or `put`. */
  bytes(address: number, length: number): Buffer {
    return Buffer.from(this.memory, address, length);
  }
}

let compiled: object | null | undefined;
let shared: Simd | undefined;
let loadFailure: string | undefined;

function instantiate(): Simd | undefined {
  if (compiled === null) return undefined;
  try {
    compiled ??= new WebAssembly.Module(readFileSync(join(__dirname, 'kernels.wasm')));
    return new Simd(new WebAssembly.Instance(compiled).exports);
  } catch (error) {
    loadFailure = messageOf(error);
    // An old processor, or no address space left: the plain loops give the same pixels.
    compiled ??= null;
    return undefined;
  }
}

export function hasSimd(): boolean {
  return getSettings().simd && (shared ??= instantiate()) !== undefined;
}

/** Leaves the kernels' memory, which a huge image may have grown, to the garbage collector. */
export function releaseKernelMemory(): void {
  shared = undefined;
}

/** Why the kernels do not load. Undefined if they do, or if the `simd` setting turns them off. */
export function kernelLoadFailure(): string | undefined {
  return getSettings().simd && !hasSimd() ? loadFailure : undefined;
}

/**
 * Runs `work` with the kernels and returns true. Returns false where SIMD is missing or a block does
 * not fit: the caller then runs its plain loop, so `work` reserves all it needs before it writes a result.
 */
export function withSimd(work: (simd: Simd) => void): boolean {
  const simd = hasSimd() ? shared : undefined;
  if (!simd) return false;
  const { top } = simd;
  try {
    work(simd);
    return true;
  } catch (error) {
    if (error instanceof OutOfKernelMemory) return false;
    throw error;
  } finally {
    simd.top = top;
    if (simd.memory.byteLength > KEPT_BYTES) releaseKernelMemory();
  }
}
